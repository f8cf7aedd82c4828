package moduletest_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/moduletest"
)

// A careless module numbers each message when the next one comes, long after it has sent it.
type careless struct {
	module.Module
	Out  *module.Gate `ned:"out"`
	last *module.Message
}

func (c *careless) HandleMessage(msg *module.Message) {
	if c.last != nil {
		c.last.SetKind(1)
	}
	c.last = msg
	c.Send(msg, c.Out)
}

func TestTheBenchCatchesAChangeAfterSend(t *testing.T) {
	b := moduletest.New[careless](t, moduletest.Spec{})
	b.Send("in", b.NewMessage("first"))
	b.Advance(1)
	b.Sent("out")[0].SetKind(7) // the test may change what it has received
	b.Send("in", b.NewMessage("second"))
	require.ErrorContains(t, b.Try(1), `cannot change message "first"`)
}
