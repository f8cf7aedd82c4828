package tcpapp

import (
	"math"
	"slices"

	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/library/inet/tcp"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// flows is TcpFlowApp.
type flows struct {
	app
	period
	Size     module.Volatile[float64]     `ned:"flowSize"`
	Interval module.Volatile[module.Time] `ned:"interArrivalTime"`
	Limit    int                          `ned:"numFlows"`
	Started  *module.Signal               `ned:"flowStarted"`

	cdf     [][2]float64 // sizes, each with the share of flows that are no larger
	started int
}

func (a *flows) Initialize() {
	const name, example = "flowSizeCdf", `bytes and the share of flows up to that size, as in "1000 0; 1e4 0.8; 1e6 1"`
	a.app.Initialize()
	subset.StartBeforeStop(a.module())
	if a.Limit < 0 {
		check.Advances(a.module(), "interArrivalTime")
	}
	a.cdf = pairs(a.module(), name, example)
	for i, point := range a.cdf {
		falls := i > 0 && (point[0] < a.cdf[i-1][0] || point[1] < a.cdf[i-1][1])
		if falls || i == len(a.cdf)-1 && point[1] != 1 {
			subset.FailParam(a.module(), name, "both columns must rise, and the shares must end at 1; write %s", example)
		}
	}
}

func (a *flows) Start() { a.wakeAt(a.StartTime) }

func (a *flows) HandleMessage(*module.Message) {
	if a.started == a.Limit || a.overAt(a.Now()) {
		return
	}
	a.started++
	bytes := int64(max(math.Round(a.size()), 1))
	a.Started.Emit(float64(bytes))
	s := tcp.Dial(a.module(), a.peer(), a.port("connectPort"), a, a.options())
	a.send(s, bytes, nil)
	s.Close()
	if a.started != a.Limit {
		a.ScheduleAfter(a.timer, check.Duration(a.module(), "interArrivalTime", a.Interval.Get()))
	}
}

// size draws from the table, which is linear between its points, if there is one.
func (a *flows) size() float64 {
	if len(a.cdf) == 0 {
		return a.Size.Get()
	}
	share := a.Random().Float64()
	i := slices.IndexFunc(a.cdf, func(point [2]float64) bool { return point[1] > share })
	if i == 0 {
		return a.cdf[0][0]
	}
	low, high := a.cdf[i-1], a.cdf[i]
	return low[0] + (high[0]-low[0])*(share-low[1])/(high[1]-low[1])
}

func (a *flows) Closed(s *tcp.Socket, err error) { a.warnOfFailure(s, err) }
