package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func (a Axis) ticks(r Range, count int) plot.ConstantTicks {
	if a.Log && r.Max > 8*r.Min {
		return logTicks(r, count)
	}
	ticks := linearTicks(r, count, a.Whole)
	if a.Unit == "h" && r.Max-r.Min > 12 && r.Max < 400 { // hours of the day
		step := 3.0
		for (r.Max-r.Min)/step > float64(count+2) {
			step *= 2
		}
		ticks = nil
		for x := step * math.Ceil(r.Min/step); x <= r.Max; x += step {
			ticks = append(ticks, plot.Tick{Value: x, Label: strconv.Itoa(int(x))})
		}
	}
	return ticks
}

// linearTicks puts at most about count labels on multiples of 1, 2 or 5 times a power of ten.
func linearTicks(r Range, count int, whole bool) (ticks plot.ConstantTicks) {
	rough := (r.Max - r.Min) / float64(count+1)
	exponent := int(math.Floor(math.Log10(rough)))
	step := math.Pow10(exponent)
	switch ratio := rough / step; {
	case whole && rough <= 1.5:
		step, exponent = 1, 0
	case ratio > 5:
		step, exponent = 10*step, exponent+1
	case ratio > 2:
		step *= 5
	case ratio > 1:
		step *= 2
	}
	size := max(math.Abs(r.Min), math.Abs(r.Max))
	for i := math.Ceil(r.Min/step - 1e-9); i*step <= r.Max+1e-9*step; i++ {
		x := i * step
		label := strconv.FormatFloat(x, 'f', max(0, -exponent), 64)
		if x == 0 {
			label = "0"
		} else if size > 1e6 || size < 1e-4 {
			label = scientific(x)
		}
		ticks = append(ticks, plot.Tick{Value: min(max(x, r.Min), r.Max), Label: strings.ReplaceAll(label, "-", "−")})
	}
	return ticks
}

// logTicks labels powers of ten, and also their doubles and halves where there is room.
func logTicks(r Range, count int) (ticks plot.ConstantTicks) {
	decades := math.Log10(r.Max) - math.Log10(r.Min)
	every := int(decades/float64(count+2)) + 1
	for e := int(math.Floor(math.Log10(r.Min))); e <= int(math.Ceil(math.Log10(r.Max))); e++ {
		for m := 1; m <= 9 && e%every == 0 && (m == 1 || every == 1); m++ {
			tick := plot.Tick{Value: float64(m) * math.Pow10(e)}
			if m == 1 || (m == 2 || m == 5) && decades < 2.2 && 3*decades <= float64(count+1) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -e), 64)
				if r.Min <= 1e-5 || r.Max >= 1e6 {
					tick.Label = scientific(tick.Value)
				}
			}
			if r.admits(tick.Value) {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// scientific writes 2.5e-6.
func scientific(x float64) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 12, 64), "e")
	power, _ := strconv.Atoi(exponent)
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	if power == 0 {
		return mantissa
	}
	return strings.ReplaceAll(fmt.Sprintf("%se%d", mantissa, power), "-", "−")
}

func (a Axis) categoryTicks(style text.Style, every int, room vg.Length) (ticks plot.ConstantTicks) {
	for i := 0; i < len(a.Categories); i += every {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(style, a.Categories[i], room) + " "})
	}
	return ticks
}

// fitTicks keeps the labels of the horizontal axis apart, once the size of the data's box is known.
func (a Axis) fitTicks(axis *plot.Axis, size vg.Point) {
	if len(a.Categories) > 0 {
		a.fitCategories(axis, size)
		return
	}
	ticks := axis.Tick.Marker.Ticks(axis.Min, axis.Max)
	for count := len(ticks) - 1; count > 0 && collide(axis, ticks, size.X); count-- {
		ticks = a.ticks(Range{axis.Min, axis.Max}, count)
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

func collide(axis *plot.Axis, ticks []plot.Tick, length vg.Length) bool {
	end := vg.Length(math.Inf(-1))
	for _, tick := range ticks {
		if tick.IsMinor() {
			continue
		}
		middle, half := length*vg.Length(axis.Norm(tick.Value)), axis.Tick.Label.Width(tick.Label)/2
		if middle-half < end+tickSize {
			return true
		}
		end = middle + half
	}
	return false
}

// fitCategories slants the names, and then thins them out, if they would run into each other.
func (a Axis) fitCategories(axis *plot.Axis, size vg.Point) {
	style := &axis.Tick.Label
	room := size.X / vg.Length(len(a.Categories))
	for _, name := range a.Categories {
		if style.Width(name)+4 > room {
			axis.Tick.Marker = a.categoryTicks(*style, int(1.6*tickSize/room)+1, 0.45*size.Y)
			style.Rotation, style.XAlign, style.YAlign = math.Pi/4, draw.XRight, draw.YCenter
			return
		}
	}
}
