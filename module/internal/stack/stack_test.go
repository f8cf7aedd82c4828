package stack

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unsafe"
)

// sprint prints as a log line does, after the stack has moved and garbage was collected.
func sprint(args ...any) (text string) {
	OnHeap(args, func(args []any) {
		grow(200)
		runtime.GC()
		text = fmt.Sprint(args...)
	})
	return text
}

//go:noinline
func grow(frames int) byte {
	var frame [512]byte
	if frames > 0 {
		frame[frames] = grow(frames - 1)
	}
	return frame[frames/2]
}

type counter struct {
	calls int
	seen  []int
}

func (c *counter) String() string {
	c.calls++
	c.seen = append(c.seen, c.calls)
	return fmt.Sprint(c.seen)
}

type tally map[string]int

func (t tally) String() string {
	t["calls"]++
	delete(t, "once")
	return fmt.Sprint(map[string]int(t))
}

type link struct{ next *link }

type ring struct {
	name string
	end  link
}

func (r *ring) String() string { return fmt.Sprint(r.name, " ", r.end.next == &r.end) }

type nest []any

func (n nest) String() string { return fmt.Sprint(len(n), len(n[0].(nest))) }

type spare []int

func (s spare) String() string { return fmt.Sprint([]int(s[:cap(s)])) }

type lazy func() *int

func (f lazy) String() string { return fmt.Sprint(*f()) }

type raw struct {
	n int
	p unsafe.Pointer
}

func (r *raw) String() string { return fmt.Sprint(*(*int)(r.p)) }

func TestPrintsWhatFmtPrints(t *testing.T) {
	cases := map[string]func(n int) string{
		"1000 x1000 [1000 2] &{1000} {[1000]} <nil> {} []": func(n int) string {
			return sprint(n, " x"+fmt.Sprint(n)+" ", []int{n, 2}, &struct{ n int }{n}, struct{ a any }{[1]int{n}}, nil, struct{}{}, make([]int, 0))
		},
		"[1][1 2] [1 2 3]3": func(int) string {
			var c counter
			return sprint(&c) + sprint(&c, &c) + sprint(c.calls)
		},
		"map[calls:1]map[calls:2]1": func(int) string {
			m := tally{"once": 1}
			return sprint(m) + sprint(m) + sprint(len(m))
		},
		"map[NaN:1000]1": func(n int) string {
			m := map[float64]int{math.NaN(): n}
			return sprint(m) + sprint(len(m))
		},
		"{map[1:1000]}": func(n int) string { return sprint(struct{ m map[int]int }{map[int]int{1: n}}) },
		"closed true": func(int) string {
			r := ring{name: "closed"}
			r.end.next = &r.end
			return sprint(&r)
		},
		"1 1": func(int) string {
			var a [1]any
			a[0] = nest(a[:])
			return sprint(a[0])
		},
		"[1000 2 3]": func(n int) string { return sprint(spare{n, 2, 3}[:1]) },
		"1001 1002 1002": func(n int) string {
			calls := 0
			f := lazy(func() *int { n++; calls++; return &n })
			return sprint(f, f) + " " + sprint(1000+calls)
		},
		"ababc": func(int) string {
			var b strings.Builder
			b.WriteString("ab")
			first := sprint(&b)
			b.WriteString("c")
			return first + sprint(&b)
		},
		"1000 &{1000} map[1:1000] [1000]": func(n int) string {
			s := []int{n}
			return sprint(reflect.ValueOf(n), reflect.ValueOf(&struct{ n int }{n}), reflect.ValueOf(map[int]int{1: n}), reflect.ValueOf(&s).Elem())
		},
		"1000": func(n int) string {
			r := raw{n: n}
			r.p = unsafe.Pointer(&r.n)
			return sprint(&r)
		},
	}
	for want, line := range cases {
		// A coroutine, like that of a Process, starts with a small stack.
		next, stop := iter.Pull(func(yield func(string) bool) { yield(line(1000)) })
		got, _ := next()
		stop()
		if got != want {
			t.Errorf("printed %q, want %q", got, want)
		}
	}
}

func TestKeptArgumentOutlivesTheCall(t *testing.T) {
	var kept any
	func() {
		c := counter{calls: 2, seen: []int{1, 2}}
		OnHeap([]any{&c}, func(args []any) { kept = args[0] })
	}()
	grow(200)
	runtime.GC()
	got := fmt.Sprint(kept)
	if got != "[1 2 3]" {
		t.Errorf("printed %q", got)
	}
}

func TestClosureIsNotCalledWhereItIsGone(t *testing.T) {
	n := 7
	var kept func() int
	check := func(when string) {
		defer func() {
			problem := recover()
			if problem != nil && !strings.Contains(fmt.Sprint(problem), "log line") {
				t.Errorf("%s: %v", when, problem)
			}
		}()
		// Only a closure that was on the heap all along gets past this call.
		got := kept()
		if got != 7 || goroutine() != 0 {
			t.Errorf("%s: the call went through, and returned %d", when, got)
		}
	}
	OnHeap([]any{func() int { return n }}, func(args []any) {
		kept = args[0].(func() int)
		done := make(chan bool)
		go func() { check("on another goroutine"); close(done) }()
		<-done
	})
	check("afterwards")
}
