package config

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned/internal/source"
)

func TestLines(t *testing.T) {
	for text, want := range map[string]string{
		"*.x = a == b":                          "a == b",
		"*.x = 1 ; 2":                           "1 ; 2",
		`*.x = "a \" # b" # c "`:                `"a \" # b"`,
		"*.x = 'a # b'":                         "'a",
		"*.\\\nx = \"a\\\n b\"":                 `"a b"`,
		"# gone \\\n*.x = 1\n*.x = 2":           "2",
		"*.x = [1, # one\n# 2,\n  \n  3]":       "[1,\n\n\n  3]",
		"*.x = # below\n\t4":                    "4",
		"*.x = 1\n  # remark\n\n \n":            "1",
		"*.x =":                                 "",
		"*.x = 1\r\n  + 2\r\n":                  "1\n  + 2",
		"*.x = 5\\":                             "5",
		"*.y = 1\n[ Config  General ]\n*.x = 2": "2",
		"**x = 1":                               "none",
		"*.x = \"$n costs $5\"":                 `"$n costs $5"`,
		"*.x\u00a0=\u00a01":                     "1",
	} {
		assert.Equal(t, []string{want}, sweep(mustSelect(t, text, "")), text)
	}
}

func TestTheOlderDialectAllowsIndentation(t *testing.T) {
	const text = "  [General]\n\n  # remark\n  tkenv-default-run = 1\n  [Config A]\n  repeat = 2\n  *.\\\ny = ${z}\n  *.x = [1,\n    2]"
	_, err := selectFrom(text, "A")
	assert.ErrorContains(t, err, "ned-dialect = 5")
	_, err = selectFrom(text, "A", "ned-dialect=5")
	assert.ErrorContains(t, err, `a.ini:8:5: unknown variable "z"`)
	c := mustSelect(t, strings.ReplaceAll(text, "${z}", "0"), "A", "ned-dialect=5")
	assert.Equal(t, []string{"[1,\n    2]", "[1,\n    2]"}, sweep(c))
	assert.Empty(t, c.Warnings())
}

func TestSearchOrderIsC3(t *testing.T) {
	c := mustSelect(t, `
*.x = General
[Base]
*.x = Base
[L]
extends = Base
*.x = L
[R]
extends = Base General
*.x = R
[Top]
extends = L, R
*.x = Top`, "Top", "*.x=set")
	var order []string
	for e := range c.Run(0).Params("x").Matches("Net") {
		order = append(order, e.Text)
	}
	assert.Equal(t, []string{"set", "Top", "L", "R", "Base", "General"}, order)
}

func TestIncludeReturnsToItsSection(t *testing.T) {
	const files = "-- a.ini --\n[A]\ninclude sub dir\\b.ini\n*.y = 2\n-- sub dir/b.ini --\n*.x = 1\n[B]\ninclude ../c.toml\n-- c.toml --\nparams.\"*.y\" = 3\n"
	a, b := mustSelect(t, files, "A").Run(0), mustSelect(t, files, "B").Run(0)
	assert.Equal(t, []string{"1", "2", "none", "3"},
		[]string{winner(a, "N.x", false), winner(a, "N.y", false), winner(b, "N.x", false), winner(b, "N.y", false)})
}

func TestIncludeAboveASymlinkedFolder(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, fstest.MapFS{
		"project/sims/a.ini": {Data: []byte("include ../b.ini")},
		"project/b.ini":      {Data: []byte("*.x = 1")},
	}))
	if err := os.Symlink(filepath.Join(root, "project", "sims"), filepath.Join(root, "link")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	_, err := Read(nil, filepath.Join(root, "link", "a.ini"))
	assert.NoError(t, err)
}

func TestDefaultSectionComesFromTheFile(t *testing.T) {
	const text = "cmdenv-config-name = B\n[B]"
	assert.Equal(t, "B", mustSelect(t, text, "").Name())
	assert.Equal(t, General, mustSelect(t, text, General).Name())
}

func TestOverrides(t *testing.T) {
	for assignment, want := range map[string]string{
		"*.x=equity":        `"equity"`,
		`*.x=C:\a "b" # c`:  `"C:\\a \"b\" # c"`,
		`*.x = "a" + "b"`:   `"a" + "b"`,
		"*.x=default":       "default",
		"*.x=":              `""`,
		"*.x=${one,two}.db": `"one.db"`,
	} {
		run := mustSelect(t, `[A]`+"\n"+`Net.x = "file"`, "A", "*.x=earlier", assignment).Run(0)
		assert.Equal(t, want, winner(run, "Net.x", true), assignment)
	}
	assert.Equal(t, []string{"7", "8"}, sweep(mustSelect(t, "*.x = ${n=1..5}", "", "n=7,8")))
	assert.Equal(t, []string{`"c"`}, sweep(mustSelect(t, `*.x = ${n="a","b"}`, "", "n=c")))

	_, err := selectFrom("*.x = ${size=1}", "", "sise=2")
	assert.ErrorContains(t, err, `did you mean "size"?`)
	_, err = selectFrom("", "", "*.x")
	assert.ErrorContains(t, err, "KEY=VALUE")
}

func TestErrorsInValuesHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"\n*.x = 1 + )":                          "a.ini:2:11:",
		"\n*.x = ${n=12345} + )":                 "    2 | *.x = 12345 + )",
		"*.x = # c\n # d\n 1 + # e\n )":          "a.ini:4:2:",
		"*.x = 0,5s":                             "decimal comma",
		"*.x = “text”":                           "curly quote",
		"-- a.toml --\n\nparams.'*.x' = '1 + )'": "a.toml:2:21:",
	} {
		_, err := mustSelect(t, text, "").Run(0).Params("x").First("Net").Parse(false)
		assert.ErrorContains(t, err, want, text)
	}
}

// Each file of the archive is refused. Its last line, which is not read, lists what the message holds.
func TestRefusals(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/refusals.txtar")
	require.NoError(t, err)
	for _, f := range archive.Files {
		text, wanted, _ := strings.Cut(string(f.Data), "=> ")
		_, err := selectFrom("-- "+f.Name+" --\n"+text, "")
		for want := range strings.SplitSeq(strings.TrimSpace(wanted), " | ") {
			assert.ErrorContains(t, err, want, f.Name)
		}
	}
}

func TestCheckSyntaxIgnoresMeaning(t *testing.T) {
	files := fstest.MapFS{"part.ini": {Data: []byte("[A]\nextends = Elsewhere\nown-option = 1")}, "bad.ini": {Data: []byte("x 1")}}
	assert.NoError(t, CheckSyntax(files, "part.ini"))
	assert.ErrorContains(t, CheckSyntax(files, "bad.ini"), "bad.ini:1:1")
}

func TestLimits(t *testing.T) {
	chain := "-- a.ini --\ninclude 0.ini\n"
	doubling, bases, growing := chain, "[S0]\n", "*.x = ${v0=abc}\n"
	for i := range 300 {
		this, next := strconv.Itoa(i), strconv.Itoa(i+1)
		chain += "-- " + this + ".ini --\ninclude " + next + ".ini\n"
		bases += "[S" + next + "]\nextends = S" + this + "\n"
		growing += "*.y" + next + " = ${v" + next + "=$v" + this + " $v" + this + "}\n"
		if i < 40 {
			doubling += "-- " + this + ".ini --\n" + strings.Repeat("include "+next+".ini\n", 2)
		}
	}
	for text, want := range map[string]string{
		chain:                         "nested more than 64 deep",
		doubling + "-- 40.ini --\n\n": "more than 10000 files",
		bases:                         "more than 200 base sections",
		growing:                       "grows by more than",
		"-- a.toml --\na = " + strings.Repeat("[", 100000):    "nested more than 100 deep",
		"-- a.toml --\n" + strings.Repeat("a.", 100000) + "b": "nested more than 100 deep",
	} {
		_, err := selectFrom(text, "")
		assert.ErrorContains(t, err, want)
	}
}

func TestHiddenLines(t *testing.T) {
	for text, want := range map[string]string{
		"**.x = 1\n*.n[0].x = 2":                                      "a.ini:2:1: *.n[0].x has no effect: **.x at a.ini:1:1",
		"repeat = 1\nrepeat = 2":                                      "repeat has no effect",
		"**.vector-recording = false\n*.a.*.vector-recording = 1":     "a.ini:2:1",
		manyKeys(100, "*.n[%d].x = 1") + "*.m.* = 1\n*.m.x = 2":       "a.ini:102:1",
		"*.x = 1\n  *.y = 2":                                          "part of the value of *.x",
		"**x = 1":                                                     "write **.x",
		"*.x = ${1, 2,}":                                              "empty value",
		"*.x = ${1..1.0000003 step 1e-7}":                             "only six digits",
		"*.x = ${1..999999 step 999997, 5..5}":                        "",
		"*.n[0].x = 2\n**.x = 1":                                      "",
		"**.x = default\n**.x = 1":                                    "",
		"**.* = 1\n**.vector-recording = false":                       "",
		"*.n.x = 1\n[A]\n**.x = 2":                                    "",
		"-- a.ini --\n**.x = 1\ninclude b.ini\n-- b.ini --\n**.x = 2": "",
	} {
		section := ""
		if strings.Contains(text, "[A]") {
			section = "A"
		}
		warnings := mustSelect(t, text, section).Warnings()
		if want == "" {
			assert.Empty(t, warnings, text)
		} else if assert.Len(t, warnings, 1, text) {
			assert.ErrorContains(t, warnings[0], want)
		}
	}
}

func FuzzINI(f *testing.F) {
	f.Add("[General]\nrepeat = 2\nconstraint = $a < 2\n*.n[0..1].x = ${a=1..3 step 2, \"s\"} \\\n + ${4,5,6 ! a} # c\n  + ${a}\n[A]\nextends = General")
	fuzzFormat(f, ".ini")
}

func FuzzTOML(f *testing.F) {
	f.Add("repeat = 0x2\nvars = { a = [1.5, \"s\"], b = { values = '1..2', with = 'a' } }\n[params]\n'*.x' = { expr = \"\"\"${a}\\n\"\"\" }\nN.x = [{ k = -inf }]\n[configs.A]\nextends = ['General']")
	fuzzFormat(f, ".toml")
}

func fuzzFormat(f *testing.F, extension string) {
	archive, err := txtar.ParseFile("testdata/refusals.txtar")
	require.NoError(f, err)
	for _, file := range archive.Files {
		if text, _, _ := strings.Cut(string(file.Data), "=> "); strings.HasSuffix(file.Name, extension) {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := Parse(fstest.MapFS{}, source.NewFile("a"+extension, text), "max-runs=100")
		if err != nil {
			require.NotEmpty(t, err.Error())
			return
		}
		for _, s := range doc.Sections() {
			c, err := doc.Select(s.Name)
			if err != nil || c.NumRuns() == 0 {
				continue
			}
			run := c.Run(c.NumRuns() - 1)
			require.Len(t, run.Attributes(), len(predefined)-1)
			for e := range run.Params("x").Matches("Net") {
				if _, err := e.Parse(false); err != nil {
					require.NotEmpty(t, err.Error())
				}
			}
			_, _ = c.Filter(text)
		}
	})
}
