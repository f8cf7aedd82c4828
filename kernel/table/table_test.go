package table_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/kernel/table"
)

// read returns the heading and the first two columns.
func read(text string) (heading []string, numbers []float64, err error) {
	t, err := table.Parse("a.csv", text)
	if err == nil {
		err = t.DropIndex()
	}
	if err != nil {
		return nil, nil, err
	}
	for _, row := range t.Rows {
		for column := range 2 {
			x, err := t.Number(row, column)
			if err != nil {
				return nil, nil, err
			}
			numbers = append(numbers, x)
		}
	}
	return t.Heading, numbers, nil
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	xy := []string{"x", "y"}
	for text, heading := range map[string][]string{
		"0.5,1\n1.75,2":                                           nil,
		" 0.5 ,\t1\r\n   \r\n1.75,2\r\n":                          nil,
		`"0.5" , "1"` + "\n'1.75','2'":                            nil,
		"0,5;1\n1,75;2":                                           nil,
		"0,5\t1\n1,750\t2":                                        nil,
		`"0,5",1` + "\n" + `"1,75",2`:                             nil,
		"# a \"note; b\n0.5,1,a;b\n1.75,2,5\" disk":               nil,
		"sep=|\nx|y\n0.5|1\n1.75|2":                               xy,
		"Erlang C,\n,\nx,y\n0.5,1\n,\n1.75,2":                     xy,
		"Monday, early\n\nx,y\ns,s\n0.5,1\n1.75,2":                xy,
		"2024 jobs\nx;y\n0.5;1\n1.75;2":                           xy,
		",x,y\n0,0.5,1\n1,1.75,2":                                 xy,
		`"","x","y"` + "\n\"1\",0.5,1\n\"2\",1.75,2":              xy,
		`"";"x";"y"` + "\n\"1\";0,5;1\n\"2\";1,75;2":              xy,
		",Unnamed: 0,x,y\n0,4,0.5,1\n1,9,1.75,2":                  xy,
		",Unnamed: 0.1,Unnamed: 0,x,y\n0,0,0,0.5,1\n1,1,1,1.75,2": xy,
		",0,1\n0,0.5,1\n1,1.75,2":                                 {"0", "1"},
		",y\n0.5,1\n1.75,2":                                       {"", "y"},
		"load,4\n0.5,1\n1.75,2":                                   {"load", "4"},
		"\"x\n(s)\",\"y \"\"2\"\"\"\n0.5,1\n1.75,2":               {"x\n(s)", `y "2"`},
		"x,y,dir\n0.5,1,\"C:\\data\\\"\n1.75,2,'tis, \n\n":        {"x", "y", "dir"},
		"x;y;note\n0.5;1;\"a,\n1,2,3\"\n1.75;2;\"b\" and c":       {"x", "y", "note"},
	} {
		gotHeading, numbers, err := read(text)
		require.NoError(t, err, text)
		assert.Equal(t, heading, gotHeading, text)
		assert.Equal(t, []float64{0.5, 1, 1.75, 2}, numbers, text)
	}
}

func TestDoubtfulFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"x\n1\n2,5":                "a.csv:3: the row has more columns than the heading",
		"x,y\n1,0.5,1\n2,1.75,2":   "row.names=FALSE",
		"1,2\n3,\"4\n5,6":          "a.csv:2: a quote is not closed",
		"1,2,\"a\n3,4,\"b\"":       "a.csv:1: a quote is not closed",
		"\"x\n\",y\n1,2\ntotal,2":  `a.csv:4: "total" is not a number`,
		"x,y\nabc,1\n2,3":          `a.csv:2: "abc" is not a number`,
		"#N/A,1\n2,3":              `"#N/A" is not a number`,
		"NA,NA\n2,3":               `"NA" is not a number`,
		"2ms,3ms\n2,3":             `"2ms" is not a number`,
		"1,2\n3,":                  "a.csv:2: there is nothing in column 1",
		"1\t1,500":                 `"1,500" could have decimals or thousands`,
		"0,5;1.500":                `"1.500" could have decimals or thousands`,
		"1;1.234,5":                "is not a number",
		",x,y\n3,0.5,1\n7,1.75,2":  "could be data or a row index",
		"09:00:00,5\n09:00:01,5\n": `"09:00:00" is not a number`,
	} {
		_, _, err := read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func Example() {
	t, _ := table.Parse("theory.csv", "Erlang C\n\nload;wait\n0,5;1\n0,9;9\n")
	for _, row := range t.Rows {
		load, _ := t.Number(row, 0)
		fmt.Println(t.Heading[0], load)
	}
	// Output:
	// load 0.5
	// load 0.9
}
