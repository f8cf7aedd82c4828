package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCommandsOfOnesOwn(t *testing.T) {
	failing := func(name string, err error) Command {
		return Command{Name: name, Help: "Fail\nat length", Run: func(context.Context, Call) error { return err }}
	}
	options := Options{Commands: []Command{
		failing("version", errors.New("the job's context canceled it")),
		failing("tools misused", fmt.Errorf("%w: no", ErrUsage)),
		failing("tools stopped", fmt.Errorf("reading: %w", context.Canceled)),
	}}
	for line, want := range map[string]string{
		"version":            "1 the job's context canceled it\n",
		"tools misused":      "2 bad usage: no\nSee \"nedsim tools misused --help\".\n",
		"tools stopped":      "130 interrupted\n",
		"export --format xl": "2 there is no --format \"xl\"",
		"bench compare":      "2 there is no benchmark \"compare\" here",
	} {
		var out strings.Builder
		status := Execute(t.Context(), options, strings.Fields(line), &out, &out)
		assert.Contains(t, fmt.Sprint(status, " ", &out), want)
	}
}
