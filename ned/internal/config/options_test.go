package config

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned/internal/source"
)

func TestEveryOptionOfOMNeTIsKnown(t *testing.T) {
	names, err := os.ReadFile("testdata/omnetpp-options.txt")
	require.NoError(t, err)
	for name := range strings.FieldsSeq(string(names)) {
		_, err := Parse(nil, source.NewFile("a.ini", "[A]\n"+strings.ReplaceAll(name, "%", "12")+" = General"))
		if err != nil {
			assert.ErrorContains(t, err, "move it to General", name)
		}
	}
}

func TestRefusalsOfOptions(t *testing.T) {
	accepted := mustSelect(t, "parallel-simulation = false\nscheduler-class = \"omnetpp::cSequentialScheduler\"", "")
	settings, err := accepted.Run(0).Settings()
	require.NoError(t, err)
	assert.NoError(t, settings.Unsupported)
	settings, err = mustSelect(t, "scheduler-class = cRealTimeScheduler", "").Run(0).Settings()
	require.NoError(t, err)
	assert.ErrorContains(t, settings.Unsupported, "a.ini:1:19: scheduler-class: cRealTimeScheduler is not supported")
}

func TestTypedOptions(t *testing.T) {
	option := func(text string) *Entry {
		return mustSelect(t, "warmup-period = "+text, "").Run(0).Setting("warmup-period")
	}
	seconds, err := option("2 * 1min + 500ms").Seconds()
	require.NoError(t, err)
	assert.InDelta(t, 120.5, seconds, 0)
	for text, want := range map[string]string{"10": "as in 10s", "-1s": "from 0s on", "1,5s": "write 1.5", "5m": "warmup-period"} {
		_, err = option(text).Seconds()
		assert.ErrorContains(t, err, want)
	}
	n, err := option("1e6").Int(0, maxCount)
	require.NoError(t, err)
	assert.EqualValues(t, 1000000, n)
	_, err = option("flase").Bool()
	assert.ErrorContains(t, err, "neither true nor false")
}

func TestDocumentationListsTheOptions(t *testing.T) {
	page, err := os.ReadFile("../../../docs/configuration.md")
	require.NoError(t, err)
	headings := map[effect]string{works: "Options that work", ignored: "Ignored options", refused: "Refused options", retired: "Options of OMNeT++ 4 and 5"}
	for effect, heading := range headings {
		_, part, _ := strings.Cut(string(page), "### "+heading+"\n")
		part, _, _ = strings.Cut(part, "\n#")
		var documented, known []string
		defaults := map[string]string{}
		for line := range strings.Lines(part) {
			cells := strings.Split(strings.TrimPrefix(line, "|"), "|")
			matches := regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(cells[0], -1)
			for _, match := range matches {
				documented = append(documented, match[1])
			}
			// A row with several options refers to another page.
			if effect == works && len(matches) == 1 {
				defaults[matches[0][1]] = strings.Trim(cells[1], " `")
			}
		}
		for _, o := range allOptions() {
			name := strings.ReplaceAll(o.name, "%", "N")
			if o.perObject {
				name = "**." + name
			}
			if o.effect == effect {
				known = append(known, name)
			}
			if text, ok := defaults[name]; ok {
				assert.Equal(t, o.fallback, text, "default of %s", name)
			}
		}
		assert.ElementsMatch(t, known, documented, heading)
	}
}
