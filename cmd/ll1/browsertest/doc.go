// Package browsertest tests the playground in headless Chromium, both from
// 'll1 serve' and as a static site. It is a module
// of its own, so that the browser driver stays out of the toolkit's dependencies.
//
// It finds the browser as chromium on PATH, or at $CHROMIUM. If $LL1_SCREENSHOTS
// names a folder, a picture of each view is left there.
package browsertest
