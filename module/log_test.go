package module_test

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/module"
)

type hop struct {
	name  string
	ports []int
	next  *hop
	extra any
}

type lazyText func() string

func (f lazyText) String() string { return f() }

// stackMover makes the stack move while a line is being formatted.
type stackMover struct{}

func (stackMover) String() string {
	descend(2000)
	runtime.GC()
	return "moved"
}

//go:noinline
func descend(depth int) int {
	var frame [64]int
	if depth > 0 {
		frame[depth%64] = descend(depth - 1)
	}
	return frame[0]
}

type ring struct{ *hop }

func (r ring) String() string { return fmt.Sprint(r.name, r.next.next == r.hop) }

var errShared = errors.New("shared")

func logEveryKind(c *module.Component, n int, word string) {
	first, second := hop{name: word + "1", ports: []int{n, n + 1}, extra: n}, hop{name: "second"}
	looped := hop{name: word}
	looped.next, second.next = &second, &looped
	counts := map[string]int{"k": n}
	c.Infof("%v %d %g %s %v %v %v %v %v %v %v %v %v %v", stackMover{}, n, float64(n)/8, word+"!", module.Time(n), first, &first, [2]int{n, n},
		ring{&looped}, counts, lazyText(func() string { return strconv.Itoa(n) + first.name }), errShared, reflect.TypeFor[hop](), nil)
}

func TestALogLineThatIsOffAllocatesNothing(t *testing.T) {
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		t.Skip("arguments are moved to the heap on this processor")
	}
	r := newRig(t, module.Settings{LogLevel: module.LogWarn, Log: func(module.LogEntry) { t.Error("logged") }})
	assert.Zero(t, testing.AllocsPerRun(10, func() { logEveryKind(&r.a.Component, 1000, "a") }))
}

func TestALogLineShowsArgumentsFromAStackThatMoves(t *testing.T) {
	lines := make(chan string)
	r := newRig(t, module.Settings{LogLevel: module.LogInfo, Log: func(e module.LogEntry) { lines <- e.Text }})
	go logEveryKind(&r.a.Component, 1000, "a") // on a new, small stack
	assert.Equal(t, "moved 1000 125 a! 0.000000001s {a1 [1000 1001] <nil> 1000} &{a1 [1000 1001] <nil> 1000} [1000 1000] "+
		"atrue map[k:1000] 1000a1 shared module_test.hop <nil>", <-lines)
}
