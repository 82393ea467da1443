package picture

// A track is a piece of a railroad diagram. The rail enters on the left and
// leaves on the right, at the height that up and down are measured from.
type track struct {
	width, up, down int
	// draw draws the track with the rail entering at x, y. It is nil in the zero track.
	draw func(c *canvas, x, y int)
}

const (
	// radius is the radius of a bend in the rail.
	radius = 10
	// spacing is the length of rail between the tracks of a sequence.
	spacing = 14
	// clearance is the least gap between tracks that lie one under another.
	clearance = 8
)

// station is a box on the rail.
func station(class Class, label string) track {
	return track{
		width: boxWidth(label),
		up:    boxHeight / 2,
		down:  boxHeight / 2,
		draw:  func(c *canvas, x, y int) { c.box(class, label, x, y) },
	}
}

// sequence joins tracks from left to right.
func sequence(tracks ...track) track {
	whole := track{width: spacing * max(len(tracks)-1, 0)}
	for _, t := range tracks {
		whole.width += t.width
		whole.up = max(whole.up, t.up)
		whole.down = max(whole.down, t.down)
	}
	whole.draw = func(c *canvas, x, y int) {
		for i, t := range tracks {
			if i > 0 {
				c.line("M%d %dh%d", x-spacing, y, spacing)
			}
			if t.draw != nil {
				t.draw(c, x, y)
			}
			x += t.width + spacing
		}
	}
	return whole
}

// stacked puts tracks one under another. It returns how far below the rail each lies, and the size of them all.
func stacked(tracks []track) (drops []int, whole track) {
	for i, t := range tracks {
		drop := 0
		if i > 0 {
			drop = max(whole.down+clearance+t.up, 2*radius)
		}
		drops = append(drops, drop)
		whole.width = max(whole.width, t.width)
		whole.down = drop + t.down
	}
	whole.up = tracks[0].up
	return drops, whole
}

// choice keeps the first track on the rail, and branches down to the others.
func choice(tracks []track) track {
	// The arguments of branch are x, y, the radius, the fall between two bends, and the widths of track and filler.
	const branch = "M%d %d" +
		"q%[3]d 0 %[3]d %[3]dv%[4]dq0 %[3]d %[3]d %[3]d" + // down from the rail
		"m%[5]d 0h%[6]d" + // past the track
		"q%[3]d 0 %[3]d -%[3]dv-%[4]dq0 -%[3]d %[3]d -%[3]d" // up to the rail

	if len(tracks) == 1 {
		return tracks[0]
	}
	drops, whole := stacked(tracks)
	inner := whole.width
	whole.width += 4 * radius
	whole.draw = func(c *canvas, x, y int) {
		for i, t := range tracks {
			t.draw(c, x+2*radius, y+drops[i])
			filler := inner - t.width
			if i == 0 {
				c.line("M%d %dh%dm%d 0h%d", x, y, 2*radius, t.width, filler+2*radius)
			} else {
				c.line(branch, x, y, radius, drops[i]-2*radius, t.width, filler)
			}
		}
	}
	return whole
}

// loop runs through forward, and may come round again by way of back. Both are centred.
func loop(forward, back track) track {
	// The arguments of wayBack are x, y, the radius, the fall between two bends,
	// and the widths of the rail before the track, the track, and the rail after it.
	const wayBack = "M%d %d" +
		"q-%[3]d 0 -%[3]d %[3]dv%[4]dq0 %[3]d %[3]d %[3]d" + // down on the left
		"h%[5]dm%[6]d 0h%[7]d" + // past the track
		"q%[3]d 0 %[3]d -%[3]dv-%[4]dq0 -%[3]d -%[3]d -%[3]d" // up on the right
	const arrowhead = "M%d %dl4 -6l4 6"

	drops, whole := stacked([]track{forward, back})
	inner, drop := whole.width, drops[1]
	whole.width += 2 * radius
	whole.draw = func(c *canvas, x, y int) {
		lead := (inner - forward.width) / 2
		backLead := (inner - back.width) / 2
		forward.draw(c, x+radius+lead, y)
		back.draw(c, x+radius+backLead, y+drop)
		c.line("M%d %dh%dm%d 0h%d", x, y, radius+lead, forward.width, inner-forward.width-lead+radius)
		c.line(wayBack, x+radius, y, radius, drop-2*radius, backLead, back.width, inner-back.width-backLead)
		c.line(arrowhead, x-4, y+drop/2+3)
	}
	return whole
}
