package inspector

import (
	"github.com/nedsim/nedsim/module"
)

const (
	mostPendingRows = 200
	mostFlights     = 600
)

type pendingRow struct {
	Message  uint32 `json:"message"`
	Time     string `json:"time"`
	Priority int    `json:"priority"`
	Sequence uint64 `json:"sequence"`
	Name     string `json:"name"`
	Kind     int    `json:"kind"`
	Path     string `json:"path"`
	From     string `json:"from"` // empty for a timer
}

func pendingRows(pending []*module.Message) []pendingRow {
	rows := []pendingRow{}
	for _, msg := range pending[:min(len(pending), mostPendingRows)] {
		owner := msg.Owner()
		row := pendingRow{Message: msg.ID(), Time: formatTime(owner, msg.ArrivalTime()), Name: msg.Name(), Kind: msg.Kind(), Path: shortPath(owner)}
		row.Priority, row.Sequence = msg.Order()
		if !msg.IsSelf() {
			row.From = shortPath(msg.Sender())
		}
		rows = append(rows, row)
	}
	return rows
}

// A flight is a message on its way through the scene.
type flight struct {
	Sequence uint64  `json:"sequence"`
	Message  uint32  `json:"message"`
	Name     string  `json:"name"`
	Kind     int     `json:"kind"`
	From     int     `json:"from"`
	To       int     `json:"to"`
	Direct   bool    `json:"direct"`   // it follows no link
	Progress float64 `json:"progress"` // from 0 to 1
}

func flightsOf(pending []*module.Message, scope *module.Module) []flight {
	flights := []flight{}
	for _, msg := range pending {
		if len(flights) == mostFlights {
			break
		}
		if f, visible := flightOf(msg, scope); visible {
			flights = append(flights, f)
		}
	}
	return flights
}

func flightOf(msg *module.Message, scope *module.Module) (flight, bool) {
	if msg.IsSelf() {
		return flight{}, false
	}
	f := flight{Message: msg.ID(), Name: msg.Name(), Kind: msg.Kind()}
	_, f.Sequence = msg.Order()
	if sent, arrives := msg.SendingTime(), msg.ArrivalTime(); arrives > sent {
		f.Progress = min(1, max(0, float64(scope.Now()-sent)/float64(arrives-sent)))
	}
	for gate := msg.ArrivalGate(); gate.Previous() != nil; gate = gate.Previous() {
		if from := gate.Previous(); containerOf(from) == scope {
			f.From, f.To = nodeOf(from.Owner(), scope), nodeOf(gate.Owner(), scope)
			return f, true
		}
	}
	f.From, f.To, f.Direct = nodeOf(msg.Sender(), scope), nodeOf(msg.Owner(), scope), true
	return f, f.From != f.To
}

// inspectMessage describes a message that is pending or was handled lately, as it is now.
func (r *run) inspectMessage(id uint32, pending []*module.Message) *value {
	if id == 0 {
		return nil
	}
	for _, msg := range pending {
		if msg.ID() == id {
			return new(newReader(r.sim).message(msg, 0))
		}
	}
	for event := range r.history.events.All() {
		if msg := event.message; event.id == id && msg.ID() == id && msg.Owner() != nil {
			return new(newReader(r.sim).message(msg, 0))
		}
	}
	return nil
}
