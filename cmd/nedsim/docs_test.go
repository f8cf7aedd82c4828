package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// follow does what a page says: it writes each block that follows "Write `FILE`:", runs
// each sh block, and looks for each line of a text block in the output. It returns that.
func follow(t *testing.T, page string) string {
	if _, err := exec.LookPath("bash"); err != nil || testing.Short() {
		t.Skip("needs bash, and compiles programs")
	}
	text, err := os.ReadFile(filepath.Join("..", "..", "docs", page))
	require.NoError(t, err)
	bin := t.TempDir()
	script := "set -e\ngo build -o \"$BIN\" .\ncd \"$WORK\"\n"
	var expected []string
	blocks := regexp.MustCompile("(?s)(?:[Ww]rite\\s`([^`]+)`:\n\n)?```(\\w+)\n(.*?)```")
	for _, block := range blocks.FindAllStringSubmatch(string(text), -1) {
		switch file, language, body := block[1], block[2], block[3]; {
		case file != "":
			script += "mkdir -p " + filepath.Dir(file) + "\ncat >" + file + " <<'END'\n" + body + "END\n"
		case language == "sh":
			script += body
		case language == "text":
			expected = append(expected, strings.Split(strings.TrimSpace(body), "\n")...)
		}
	}
	cache, err := exec.Command("go", "env", "GOCACHE").Output()
	require.NoError(t, err)
	shell := exec.CommandContext(t.Context(), "bash", "-c", script)
	shell.Env = append(os.Environ(), "BIN="+bin, "WORK="+t.TempDir(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"),
		"XDG_CACHE_HOME="+t.TempDir(), "GOCACHE="+strings.TrimSpace(string(cache)))
	raw, err := shell.CombinedOutput()
	require.NoError(t, err, "%s", raw)
	spaces := regexp.MustCompile(` +`)
	output := spaces.ReplaceAllString(string(raw), " ")
	for _, line := range expected {
		require.Contains(t, output, spaces.ReplaceAllString(line, " "))
	}
	return output
}

func TestTutorial(t *testing.T) {
	output := follow(t, "tutorial.md")
	for patience, present := range map[string]float64{"0": 1.0 / 3, "1": 1} {
		row := regexp.MustCompile(`(?m)^ ?` + patience + ` .*?(\d\.\d+)`).FindStringSubmatch(output)
		require.NotNil(t, row, output)
		mean, err := strconv.ParseFloat(row[1], 64)
		require.NoError(t, err)
		require.InEpsilon(t, present, mean, 0.03, output)
	}
}

func TestExtendingTheLibrary(t *testing.T) {
	require.Contains(t, follow(t, "extending.md"), "example.parts.Thinner")
}

func TestCallCentre(t *testing.T) {
	output := follow(t, "call-centre.md")
	require.Contains(t, output, "waitingTimeOfClass1:mean")
	require.NotContains(t, output, "warning")
}

func TestLinksBetweenPagesLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	link := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, found := range link.FindAllStringSubmatch(regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(string(text), ""), -1) {
			path := page
			if found[1] != "" {
				path = filepath.Join(filepath.Dir(page), found[1])
			}
			_, err := os.Stat(path)
			require.NoError(t, err, page)
			if found[2] != "" {
				target, err := os.ReadFile(path)
				require.NoError(t, err)
				require.Contains(t, anchors(string(target)), found[2], "%s links to %s", page, found[0])
			}
		}
	}
}

func anchors(page string) (names []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(page, -1) {
		name := regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

func TestConcepts(t *testing.T) { follow(t, "concepts.md") }

func TestWritingAProtocol(t *testing.T) {
	output := follow(t, "protocol.md")
	for _, loss := range []float64{0, 0.1, 0.3} {
		q := (1 - loss) * (1 - loss)
		row := regexp.MustCompile(`(?m)^ ?` + regexp.QuoteMeta(strconv.FormatFloat(loss, 'g', -1, 64)) + ` .*?(\d{5})`).FindStringSubmatch(output)
		require.NotNil(t, row, output)
		delivered, err := strconv.ParseFloat(row[1], 64)
		require.NoError(t, err)
		require.InEpsilon(t, 1000/(0.0284+0.05*(1-q)/q), delivered, 0.01, output)
	}
}
