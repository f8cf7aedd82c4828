package port

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/nedsim/nedsim/module"
)

func TestNotesNameMethodsThatExist(t *testing.T) {
	types := map[string]reflect.Type{
		"m": reflect.TypeFor[*module.Process](), "msg": reflect.TypeFor[*module.Message](),
		"gate": reflect.TypeFor[*module.Gate](), "Simulation()": reflect.TypeFor[*module.Simulation](),
	}
	for _, n := range notes {
		for _, call := range regexp.MustCompile(`\b(m|msg|gate|m\.(Simulation\(\)))\.(\w+)`).FindAllStringSubmatch(n.text, -1) {
			of := types[call[1]]
			if of == nil {
				of = types[call[2]]
			}
			_, exists := of.MethodByName(call[3])
			assert.True(t, exists, call[0])
		}
	}
}

func TestDamagedSourcesStillGiveGoCode(t *testing.T) {
	archive, err := txtar.ParseFile("../testdata/omnetpp.txtar")
	require.NoError(t, err)
	in := Input{Root: t.TempDir(), Types: []*module.Type{{Name: "Arq", Classes: []string{"Arq"}}}, Sources: []string{"all.cc", "all.msg"}}
	texts := map[string]string{}
	for _, file := range archive.Files {
		if IsCpp(file.Name) {
			texts["all.cc"] += string(file.Data)
		} else if filepath.Ext(file.Name) == ".msg" && filepath.Base(file.Name) != "Broken.msg" {
			texts["all.msg"] += string(file.Data)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		for _, name := range in.Sources {
			text := texts[name]
			from := rapid.IntRange(0, len(text)).Draw(t, "from")
			to := min(len(text), from+rapid.IntRange(0, 12).Draw(t, "length"))
			insert := rapid.SampledFrom([]string{"", "{", "}", ")", "\"", "/*", ";", "\xe4", "[", "= 1/0", "*"}).Draw(t, "insert")
			require.NoError(t, os.WriteFile(filepath.Join(in.Root, name), []byte(text[:from]+insert+text[to:]), 0o666))
		}
		out, err := Generate(in)
		require.NoError(t, err)
		assert.Contains(t, out.Files, "arq.go")
	})
}
