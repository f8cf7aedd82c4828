package queueing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/nedsim/nedsim/library/internal/trial"
)

func TestListSource(t *testing.T) {
	for body, want := range map[string][]float64{
		"times = [2, 500ms, 1min];":                                {0, 2, 2.5, 62.5},
		"times = [2, 30s]; timeUnit = 1min;":                       {0, 120, 150},
		"times = [1, 2]; cycle = true; limit = 5;":                 {0, 1, 3, 4, 6},
		`times = parseCSV("id,gap\n7,1.5\n8,2\n"); column = 1;`:    {0, 1.5, 3.5},
		`times = parseCSV(",gap\n0,1.5\n1,2\n");`:                  {0, 1.5, 3.5},
		`times = [["gap"], [1.5], [2s]];`:                          {0, 1.5, 3.5},
		"times = [1, 2, 3]; probabilities = [0, 5, 0]; limit = 5;": {0, 2, 4, 6, 8},
	} {
		r := trial.Run(t, line("ListSource { "+body+" }", slowQueue))
		assert.Equal(t, want, r.Times("source", "created"), body)
	}
}

func TestDiscreteServiceTimes(t *testing.T) {
	network := line(everySecond, "ListQueue { times = [0.25, 0.5, 0.75]; probabilities = [0.6, 0.3, 0.1]; }")
	share := map[float64]float64{}
	for _, life := range trial.Run(t, network, "*.source.limit=10000").Values("sink", "lifeTime") {
		share[life] += 1e-4
	}
	assert.InDeltaMapValues(t, map[float64]float64{0.25: 0.6, 0.5: 0.3, 0.75: 0.1}, share, 0.015)
}

func TestListServer(t *testing.T) {
	r := trial.Run(t, farm(everySecond, "ListServer { times = [0.25, 0.5]; cycle = true; }"), "*.servers=1")
	assert.Equal(t, []float64{.25, .5, .25, .5}, r.Values("sink", "lifeTime"))
}

func traceOf(csv string) string {
	return line(fmt.Sprintf("TraceSource { trace = parseCSV(%q); }", csv), ownDemandQueue)
}

func TestTracesAsPeopleSaveThem(t *testing.T) {
	for csv, settings := range map[string]string{
		"1,0.5\n2,3": "",
		"Monday's jobs\n\ntime,demand\n1,0.5\n2,3":               "",
		"time,demand,,\n1,0.5,,\n,,,\n2,3,,\n,,,":                "",
		"sep=;\ntime;demand\n1;0.5\n;\n2;3":                      "",
		"time\tdemand\tclass\n1\t0.5\t\n2\t3\t1":                 "",
		`"1","0.5"` + "\n" + `"2","3"`:                           "",
		`"1";"0.5"` + "\n" + `"2";"3"`:                           "",
		"1;0,5\n2;3":                                             "",
		",arrival,service\n0,1,0.5\n1,2,3":                       "",
		`"","arrival","service"` + "\n\"1\",1,0.5\n\"2\",2,3":    "",
		",in,for\n0,1,0.5\n1,2,3":                                "*.source.timeColumn=1 *.source.demandColumn=2 *.source.classColumn=-1",
		"\"arrival\n(s)\",\"service\n(s)\"\n1,0.5\n2,3":          "",
		"time,demand,class,dir\n1,0.5,0,\"C:\\data\\\"\n2,3,0,x": "",
		"ms,ms\n1000,500\n2e3,3000":                              "*.source.timeUnit=1ms",
		"id,demand,time,note\n7,0.5,1,a;b\n8,3,2,c":              "*.source.timeColumn=2 *.source.classColumn=-1",
	} {
		r := trial.Run(t, traceOf(csv), strings.Fields(settings)...)
		assert.Equal(t, []float64{1.5, 5}, r.Times("sink", "lifeTime"), csv)
	}
}

func TestARowIndexWithAHeadingDrawsAWarning(t *testing.T) {
	for csv, warns := range map[string]bool{
		"index,arrival,service\n0,1,2\n1,3,2":  true,
		",X,arrival,service\n1,1,1,2\n2,2,3,2": true,
		"second,service\n0,1\n1,2":             false,
		"x,service\n0,1\n5,2":                  false,
	} {
		r := trial.Try(t, traceOf(csv), nil)
		assert.NoError(t, r.Err, csv)
		assert.Equal(t, warns, strings.Contains(r.Warnings, "looks like a row index"), csv)
	}
}

func TestAmbiguousTracesAreRefused(t *testing.T) {
	for csv, want := range map[string]string{
		"time\n1\n2,5":                   ":3: the row has more columns than the heading",
		"1\t1,500":                       "could have decimals or thousands",
		"09:00:00,5":                     `"09:00:00" is not a number`,
		"1,2\ntotal,2":                   `:2: "total" is not a number`,
		"1,NaN":                          "write a finite number",
		",arrival,service\n3,1,2\n8,2,2": "could be data or a row index",
		"id,Time\n1,2":                   "set timeColumn = 1",
		"time\n#N/A\n2":                  `:2: "#N/A" is not a number`,
		"1,2,Ann":                        "classColumn = -1",
		"time,demand\n1,\n":              "has none",
	} {
		trial.Refused(t, want, traceOf(csv))
	}
	trial.Refused(t, "are 1, 1 and 2", traceOf("1,2"), "*.source.timeColumn=1")
}

func TestBadLists(t *testing.T) {
	for source, want := range map[string]string{
		"ListSource { times = []; }":                                  "times is empty",
		"ListSource { times = {a: 1}; }":                              "times is not a list",
		"ListSource { times = [1, -2]; }":                             "row 2 of times: column 0 holds -2",
		"ListSource { times = [1, 2m]; }":                             "row 2 of times",
		`ListSource { times = parseCSV("2ms\n3"); }`:                  `"2ms" is not a number`,
		"ListSource { times = [1]; column = 1; }":                     "row 1 of times: there is nothing in column 1",
		`ListSource { times = parseCSV("2\n1,5"); }`:                  "decimal commas",
		"ListSource { times = [1]; column = -1; }":                    "column is -1",
		"ListSource { times = [0]; cycle = true; }":                   "time would never advance",
		"ListSource { times = [0, 1]; probabilities = [1, 0]; }":      "time would never advance",
		"ListSource { times = [1, 2]; probabilities = [1]; }":         "1 probabilities for 2 times",
		"ListSource { times = [1, 2]; probabilities = [2, -1]; }":     "probabilities holds -1",
		"ListSource { times = [1, 2]; probabilities = [0, 0]; }":      "add up to 0",
		`ListSource { times = [1, 2]; probabilities = [1, "half"]; }`: "item 2 of probabilities is half",
		"TraceSource { trace = [2, 1]; }":                             "row 2 of trace: the time is earlier",
		"TraceSource { trace = [[1, 1, 0.5]]; }":                      `row 1 of trace: the class is "0.5"`,
	} {
		trial.Refused(t, want, line(source, slowQueue))
	}
	trial.Refused(t, "all 2 times are used up", line(everySecond, "ListQueue { times = [1, 1]; }"))
}
