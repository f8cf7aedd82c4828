package tcpapp

import (
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

// pairs reads a parameter such as "2 100; 3 5000". example shows the user its form.
func pairs(m *module.Module, name, example string) (list [][2]float64) {
	for entry := range strings.SplitSeq(m.Param(name).Text(), ";") {
		words := strings.Fields(entry)
		if len(words) == 0 {
			continue
		}
		var pair [2]float64
		valid := len(words) == len(pair)
		for i := 0; valid && i < len(pair); i++ {
			number, err := strconv.ParseFloat(words[i], 64)
			pair[i], valid = number, err == nil && number >= 0 && !math.IsInf(number, 0)
		}
		if !valid {
			subset.FailParam(m, name, "%q is not two numbers of 0 or more; write %s", strings.TrimSpace(entry), example)
		}
		list = append(list, pair)
	}
	return list
}
