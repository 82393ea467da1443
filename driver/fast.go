package driver

func (p *program) recognize(input []byte, maxDepth int) bool {
	var initial [512]int32
	stack, top := initial[:], 1
	stack[top] = p.start
	limit := min(len(stack)-pushSize, maxDepth)
	for offset := 0; ; {
		var terminal int32
		if terminal, _, offset = p.scanner.scan(input, offset); terminal < 0 {
			return false
		}
		for {
			if top >= limit {
				if top >= maxDepth {
					return false
				}
				stack = append(make([]int32, 0, 2*top+2*pushSize), stack[:top+1]...)
				stack = stack[:cap(stack)]
				limit = min(len(stack)-pushSize, maxDepth)
			}
			m := &p.moves[stack[top]+terminal]
			*(*[pushSize]int32)(stack[top:]) = m.push
			top += int(m.grow)
			if m.then == consume {
				break
			} else if m.then == spill {
				stack = append(stack[:top], p.long[m.push[0]]...)
				top = len(stack) - 1
				stack = stack[:cap(stack)]
				limit = min(len(stack)-pushSize, maxDepth)
			} else if m.then != again {
				return m.then == finish
			}
		}
	}
}
