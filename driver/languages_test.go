package driver_test

import "testing"

func TestTOMLSuite(t *testing.T) {
	checkSuite(t, compile(t, "toml"), "toml", map[string]int{"accept": 210, "reject": 385})
}

// The verdicts are those of luac 5.4.
func TestLua(t *testing.T) {
	p := compile(t, "lua")
	for want, snippets := range map[bool][]string{true: validLua, false: brokenLua} {
		for _, snippet := range snippets {
			if err := p.Recognize([]byte(snippet)); (err == nil) != want {
				t.Errorf("%q: got %v", snippet, err)
			}
		}
	}
}

var validLua = []string{
	``, `;;`, `return`, `return 1, 2;`, "#!/usr/bin/lua\nf()",
	`a, b.c, d[1], f().x, (g).y = 1, 2`, `a.b(c).d:e "f" {g} [[h]]`, "a = b\n(f)()", `("x"):rep(3)`,
	`local a <const>, b <close> = 1, nil`, `local function f(a, ...) return ... end`, `function a.b.c:d() end`,
	`if a then elseif b then else end`, `while a do break end`, `repeat local a until a`, `goto x ::x::`,
	`for i = 1, 9, 2 do end`, `for k, v in pairs(t), nil do end`, `do return end f()`,
	`t = {1, a = 2; [3] = 4, a == b, f(), }`, `x = -a ^ -b .. not c // #d >> ~e ~ f ~= g`, `android, endx = nil`,
	`x = 3 + 3. + .5 + 3.e2 + 1E-2 + 0xA + 0xe+1 + 0x.8p-1 + 0XA.Bp2`, `x = 1 .. 2`, `x = a..1`, `for i = 1, 3 do end`,
	`s = "\a\\\"\65\x41\u{20AC}" .. '\''`, "s = 'a\\\nb\\z\n  c'", `s = [==[ ]] ]=] ]==]`, `s = t[ [[a]] ]`,
	`--`, "--[ x\nf()", "--[= x\nf()", `--[[ a ]] f()`, "--[==[\n]]\n]==] f()", "---[[\nf()\n--]]",
}

var brokenLua = []string{
	`a`, `a.b`, `(a)`, `f() = 1`, `(a) = 1`, `a:b = 1`, `a, f() = 1`, `a =`, `a += 1`, `a = b != c`, `"x":rep(3)`,
	`return 1 f()`, `return;;`, `local a.b`, `local end`, `local function a.b() end`, `function a:b.c() end`,
	`function f(..., a) end`, `function f(a,) end`, `f(a,)`, `f(`, `t = {,}`, `t = {a = }`, `t = {1 2}`,
	`if a then`, `if a end`, `if a then else elseif b then end`, `for i = 1 do end`, `for a, b = 1, 2 do end`, `::a`, `end`,
	`x = 1..2`, `x = 1.2.3`, `x = 0x`, `x = 1e`,
	`s = "a`, "s = 'a\nb'", `s = "\q"`, `s = "\x4"`, `s = "\u{}"`, `s = [[a`, `s = [=[a]]`, `s = [[a]]]`, `s = [=a`,
	`--[[ a`, `--[=[ a ]]`, `--[[ a ]] b`,
}
