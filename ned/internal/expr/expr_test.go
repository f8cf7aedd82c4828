package expr

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// The conformance cases cover the ordinary use of each operator and function. These are the edges.

func TestNumbersAndUnits(t *testing.T) {
	expectIn(t, new(Env), nil, map[string]string{
		"1e3s": "int 1000s", "1e30s": "double 1e+30s", "inf s": "double inf s", "1.5s 200ms": "int 1700ms",
		"1s 1ns": "int 1000000001ns", "1KiB 1kb": "double 9.192kb", "1s 1s": "!cannot follow", "1h 1m": "!cannot follow",
		"true ? 1 : 30min 1h": "!cannot follow",
		"1s + 1ns":            "int 1000000001ns", "1KiB + 1kB": "int 2024B", "1h + 0fs": "int 3600000000000000000fs",
		"1d + 1as": "!does not fit", "1d > 1as": "bool true", "1us == 1000ns": "bool true", "1J + 1Ws": "int 2J",
		"1mps + 36kmph": "double 11mps", "1rad % 1deg": "!fmod", "1byte + 1b": "int 9b", "1s + 1sec": "!sec is not a known unit",
		"exponential(0,5s)": "!decimal comma", "uniform(1s, 2,5s)": "!decimal comma", "sqrt(2,25)": "!decimal comma",
		"1s > 0": "!as in 0s", "1 % 0": "!divides by zero", "2s ^ 2": "!takes no unit", "1s & 1": "!takes no unit",
		"-(-9223372036854775807 - 1)": "!does not fit", "(-9223372036854775807 - 1) * -1": "!does not fit",
		"(-9223372036854775807 - 1) % -1": "int 0", "-3037000500 * 3037000500": "!does not fit",
		"-2 ^ 63": "int -9223372036854775808", "0 ^ 0": "int 1", "-1 ^ 9223372036854775807": "int -1",
		"9007199254740993 + 0.0": "!exactly", "9007199254740993 / 1": "!exactly", "9223372036854775807 * 1.0": "!exactly",
		"double(9007199254740993)": "double 9.007199254740992e+15", "2 ^ 62 * 1.0": "double 4.611686018427388e+18",
		"1 << 64": "int 0", "8 << -1": "int 4", "-8 >> 99": "int -1", "1 >> -2": "int 4",
		"nan <=> 1": "double nan", "nan >= nan": "bool false", `"b" <=> "a"`: "double 1", "false < true": "bool true",
		"null == null": "!cannot compare", "true && 1": "!needs a bool", "true || 1": "bool true", "!0": "!needs a bool",
		"-dBm(1mW)": "!logarithmic", "2 * 3dB": "!logarithmic", "3dB / 3dB": "!logarithmic", "0dBW == 30dBm": "bool true",
		"undefined": "!has no value", "2 bytes + 1b": "int 17b", "1 seconds == 1000ms": "bool true",
	})
}

func TestFunctions(t *testing.T) {
	expectIn(t, new(Env), nil, map[string]string{
		"floor(log10(1000))": "double 3", "sin(90deg)": "!1rad", "abs(1)": "!fabs", "lengt(1)": `!"length"`,
		"min(90s)": "double 1.5min", "min(1s, 2)": "!convertible", "second(1h)": "double 3600s", "byte(2)": "int 2B",
		`convertUnit(2s, "ms")`: "int 2000ms", `convertUnit(500ms, "s")`: "double 0.5s", `convertUnit(2, "s")`: "!needs a unit",
		`string("a")`: `string "a"`, "string(1e6)": `string "1e+06"`, "string(100000.0)": `string "100000"`,
		"string(-inf s)": `string "-inf s"`, `string([1, {a: "b"}])`: `string "[1, {\"a\": \"b\"}]"`,
		`int("-2.5km")`: "int -3km", `int(" 1h 30min ")`: "int 90min", `double("+1.")`: "double 1", `int("0x10")`: "int 16",
		`int("1+1")`: "!cannot make a number", `int("")`: "!cannot make a number", "int(nan)": "!does not fit",
		"bool(nan)": "bool false", "bool(2s)": "bool true", `length("é")`: "int 2", `toUpper("éa")`: `string "éA"`,
		`substring("abc", 3)`: `string ""`, `substring("abc", -1)`: "!outside", `substring("abc", 1, -1)`: "!negative",
		`substring("abc", 1.0)`: "!ned-dialect", `tail("abc", -1)`: "!negative", `replace("a", "", "x")`: "!empty",
		`replace("a", "a", "x", 2)`: "!outside", `substringAfterLast("a", ".")`: `string ""`, `choose(-1, "a")`: "!outside",
		`get({rate: 1}, "rat")`: `!"rate"`, "get([1], 0s)": "!takes no unit", "size(null)": "!array or a map",
		`resolveFile("a/", "b")`: `string "a/b"`, `resolveFile("a", "/b")`: `string "/b"`, `resolveFile("", "b")`: `string "b"`,
		`"a" =~ "{a"`: "!bad pattern", "uniform(0, 1s)": "!as in 0s", "lognormal(1s, 1)": "!takes no unit",
		"intuniform(1KiB, 1024B)": "int 1KiB", "intuniform(1024B, 1KiB)": "int 1024B", "intuniform(1s, 1500ms)": "!one unit",
		"intuniform(1s, 2)": "!convertible", "intuniformexcl(1, 1)": "!no value to choose", "uniform(1, 1, -1)": "!no random stream",
		"1 + uniform(2, 1)": "!net.ned:1:5", "uniform(1s, 1000ms, 0)": "double 1s", "weibull(1s, 1e300)": "double 1s",
		"fullName()": `string "host[1]"`, "fullPath()": `string "Net.rack[3].host[1]"`, "componentId()": "int 3",
		"parentIndex()": "int 3", "ancestorIndex(0)": "int 1", "ancestorIndex(2)": "!not in a vector", "ancestorIndex(3)": "!beyond",
	})
}

func TestDataInStrings(t *testing.T) {
	expectIn(t, new(Env), names{"n": intName(4, "")}, map[string]string{
		`parseJSON('[-1s, "\\u00e9\\/\\u0022", 1E+2]')`: `object [-1s, "é/\"", 100]`,
		`parseJSON("[n]")`: "!only constants", `parseJSON("{a: 1, a: 2}")`: "!duplicate", `parseExtendedJSON("[n]")`: "object [4]",
		`parseCSV("#N/A,1\n#NAME? no\n#DIV/0!")`: `object [["#N/A", 1], ["#DIV/0!"]]`,
		`parseCSV("it's, 5s,, 1e3\r\n \n-7,")`:   `object [["it's", "5s", "", 1000], [-7, ""]]`,
		`parseCSV('"a ""b""", "1", "x\\ty"')`:    `object [["a \"b\"", "1", "x\ty"]]`, `parseCSV("'a")`: "!not closed",
		`parseExtendedCSV("max(n, 2), [1, 2], ','")`: `object [[4, [1, 2], ","]]`,
		`eval("n * 2")`: "int 8", `eval("1 + x")`: `!given to eval(), at "x": no such name`,
	})
}

func TestRunFunctions(t *testing.T) {
	env := &Env{
		HasType: func(name string) bool { return name == "B" },
		Expand:  func(string) (string, error) { return "", errors.New("no such variable") },
	}
	expectIn(t, env, nil, map[string]string{
		`firstAvailable("A", "B")`: `string "B"`, `firstAvailable("A", "C")`: `!"A", "C"`,
		`expand("$x")`: `string "$x"`, `expand("${x}")`: "!no such variable",
	})
}

func TestDialect5Truncates(t *testing.T) {
	scope := names{"x": floatName(7.9, "")}
	cases := map[string]string{
		"x % 4": "int 3", "-x % 4": "int -3", "9 / 2 % 3": "int 1", "echo[x]": "int 7", "x & 3": "int 3",
		"intuniform(x, 7)": "int 7", `choose(x / 7, "a b")`: `string "b"`,
	}
	expectIn(t, &Env{Dialect5: true}, scope, cases)
	for text := range cases {
		cases[text] = "!to the nearest; or, for a model written for OMNeT++ 4 or 5, set ned-dialect = 5"
	}
	expectIn(t, new(Env), scope, cases)
}

func TestAs(t *testing.T) {
	as := func(dialect5 bool, to Type, cases map[string]string) {
		t.Helper()
		expect(t, cases, func(text string) (Value, error) {
			return compileText(t, &Env{Dialect5: dialect5}, text, nil).As(to, "the parameter").Eval(nil)
		})
	}
	as(false, Type{Kind: Int, Unit: "B"}, map[string]string{
		"2KiB": "int 2048B", "16b": "!write 2B", "1.5KiB": "!write 1536B", "1": "!as in 1B", "1s": "!and s of time", `"1B"`: "!remove the quotes",
	})
	as(true, Type{Kind: Int, Unit: "ms"}, map[string]string{"0.3s": "int 300ms", "-1999us": "int -1ms", "inf s": "!does not fit"})
	as(true, Type{Kind: Double, Unit: "Mbps"}, map[string]string{"0": "double 0Mbps", "500Kbps": "double 0.5Mbps", "1": "!needs a unit"})
	as(false, Type{Kind: Double, Unit: "Mbps"}, map[string]string{"0": "!write 0Mbps; or", "500Kbps": "!write 500kbps; or"})
	as(true, Type{Kind: Double, Unit: "dBm"}, map[string]string{"0": "!needs a unit"})
	as(false, Type{Kind: Double, Unit: "mW"}, map[string]string{"20dBm": "double 100mW", "1W": "double 1000mW"})
	as(false, Type{Kind: Double}, map[string]string{"1": "double 1", "1s": "!takes no unit", "true": "!must be a double"})
	as(false, Type{Kind: String, Enum: []string{"a", "b"}}, map[string]string{`"a"`: `string "a"`, `"c"`: `!"a", "b"`, "1": "!quotes"})
	as(false, Type{Kind: Bool}, map[string]string{"1": "!must be a bool"})
	as(false, Type{Kind: XML}, map[string]string{`"a.xml"`: "!xmldoc", "[]": "!must be an xml"})
}

func TestWhatIsConstant(t *testing.T) {
	scope := names{"n": intName(1, ""), "k": Const(IntValue(2, ""))}
	for text, want := range map[string]bool{
		"k * 3s": true, `xml("<a/>")`: true, "false && n": true, "[1, {a: 2}]": true,
		"n": false, "uniform(0, 1)": false, "simTime()": false, `eval("1")`: false, `readFile("a")`: false,
	} {
		assert.Equal(t, want, compileText(t, new(Env), text, scope).As(Type{Kind: Int}, "it").IsConstant(), text)
	}
	_, err := Constant("uniform(0, 1)", source.Pos{})
	assert.ErrorContains(t, err, "a constant is needed")
	v, err := ConstantAs("2min", source.Pos{}, Type{Kind: Double, Unit: "s"}, "the limit")
	assert.Equal(t, "double 120s", outcome(v, err))
}

func TestRunawayGrowthIsRefused(t *testing.T) {
	doubled := `"aaaaaaaa"`
	for range 12 {
		doubled = `replace(` + doubled + `, "a", "aaaaaaaa")`
	}
	scope := names{"loop": textName("eval(loop)"), "big": textName(strings.Repeat("a", maxString))}
	const letters = "abcdefghijklmnopqrstuvwxyzABCD"
	for i := range len(letters) - 1 {
		next := "eval(" + letters[i+1:i+2] + ")"
		scope[letters[i:i+1]] = textName(next + "+" + next + strings.Repeat(" ", 4000))
	}
	scope["D"] = textName("0")
	env := new(Env)
	expectIn(t, env, scope, map[string]string{
		"eval(loop)": "!does not end", "eval(a)": "!does not end", doubled: "!limit of 16 MiB", `big + "a"`: "!limit of 16 MiB",
		"[" + strings.Repeat("big,", 20) + "]": "!limit of 256 MiB", `eval("1")`: "int 1",
	})
	assert.Equal(t, checkpoint{}, env.save())
}

func TestPlainRoundTrip(t *testing.T) {
	v, err := Constant(`{b: [1, 2.5, null], a: 250ms, c: 3apples}`, source.Pos{})
	require.NoError(t, err)
	assert.Equal(t, map[string]any{
		"a": module.Quantity{Value: 0.25, Unit: "s"}, "b": []any{int64(1), 2.5, nil}, "c": module.Quantity{Value: 3, Unit: "apples"},
	}, v.Plain())
	assert.Equal(t, `{"a": 0.25s, "b": [1, 2.5, null], "c": 3apples}`, FromStored(v.Plain(), "").String())
}

func TestInChangesTheContext(t *testing.T) {
	p := compileText(t, new(Env), "fullName()", nil).In(func(c *component) *component { return &c.Parent().Component })
	assert.Equal(t, `string "rack[3]"`, outcome(p.Eval(newHost(t))))
}

func TestNaNAndQuantityKeys(t *testing.T) {
	expectIn(t, new(Env), names{"unset": floatName(math.NaN(), "s"), "plain": floatName(math.NaN(), "")}, map[string]string{
		"nan s == nan": "bool false", "unset != nan": "bool true", "1s < plain": "bool false", "unset == 1": "!convertible",
		`get({5.1GHz: 4, 1h 30min: 5}, "5.1GHz")`: "int 4", `get({1h 30min: 5}, "1h 30min")`: "int 5",
	})
}

func TestHintsLeadToTheRightModel(t *testing.T) {
	expectIn(t, new(Env), nil, map[string]string{
		"lognormal(5min, 2min)": "!of the logarithm", "poisson(2s)": "!exponential(MEAN)", "gamma_d(2s, 3)": "!shape comes first",
		"exponential(1s, 2s)": "!has 1 parameter",
		// What the hints recommend.
		"int(ns(100.0us * 1.0) + 0.5ns)": "int 100000ns", "int(ms(1.001s) + 0.5ms)": "int 1001ms",
	})
	for text, hint := range map[string]string{"1.001s": "write 1001ms;", "inf ms": "no int is inf", "inf s": "no int is inf"} {
		_, err := ConstantAs(text, source.Pos{}, Type{Kind: Int, Unit: "ms"}, "it")
		assert.ErrorContains(t, err, hint)
	}
}
