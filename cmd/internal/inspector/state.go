package inspector

import (
	"errors"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/races"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// A view is what a page is showing. web/types.js describes it and the state for the page.
type view struct {
	Choice   int    `json:"choice"` // the session's, when the page last heard from it
	Scope    int    `json:"scope"`  // the module that is open
	Selected int    `json:"selected"`
	Message  uint32 `json:"message"` // 0 for none
	Expanded []int  `json:"expanded"`
	Shape    string `json:"shape"` // of the scene that the page has
	Tab      string `json:"tab"`
	Filtered bool   `json:"filtered"` // the log, to the selected module
}

type state struct {
	Choice      int      `json:"choice"`
	Catalog     *catalog `json:"catalog,omitempty"`
	Event       uint64   `json:"event"`
	Time        string   `json:"time"`
	Fingerprint string   `json:"fingerprint"`
	Busy        bool     `json:"busy"`
	Ending      string   `json:"ending"`
	Failure     *failure `json:"failure,omitempty"`
	Notice      string   `json:"notice"`
	Refusal     string   `json:"refusal"` // why the command was not carried out

	Trail   []crumb   `json:"trail"` // from the network to the open module
	Shape   string    `json:"shape"`
	Scene   *scene    `json:"scene,omitempty"`
	Badges  []badge   `json:"badges"`
	Flights []flight  `json:"flights"`
	Tree    []treeRow `json:"tree"`

	Module       moduleDetails `json:"module"`
	Message      *value        `json:"message,omitempty"`
	Pending      []pendingRow  `json:"pending"`
	PendingCount int           `json:"pendingCount"`
	Events       []eventRow    `json:"events"`
	Log          []logRow      `json:"log,omitempty"`
	Charts       []chart       `json:"charts,omitempty"`
	Results      []resultRow   `json:"results,omitempty"`
	ResultCount  int           `json:"resultCount"`
}

type crumb struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
}

type failure struct {
	Text  string  `json:"text"`
	Trail []crumb `json:"trail"` // from the network to the module that failed
}

// A catalog is what there is to choose from.
type catalog struct {
	Configs []choice `json:"configs"`
	Config  string   `json:"config"`
	Runs    []choice `json:"runs"`
	Run     string   `json:"run"`
	Order   string   `json:"order"`
}

type choice struct {
	Name        string `json:"name"`
	Description string `json:"description"`
}

func newCatalog(model *ned.Model, chosen ned.Run, order *races.Order) *catalog {
	const mostRuns = 2000
	c := &catalog{Config: model.Config(), Run: strconv.Itoa(chosen.Number)}
	if order != nil {
		c.Order = order.String()
	}
	for _, config := range model.Configs() {
		if !config.Abstract || config.Name == c.Config {
			c.Configs = append(c.Configs, choice{config.Name, config.Description})
		}
	}
	for _, run := range model.Runs() {
		if run.Number >= mostRuns && run.Number != chosen.Number {
			continue
		}
		var parts []string
		for _, v := range run.Vars {
			parts = append(parts, v.Name+"="+v.Value)
		}
		parts = append(parts, "repetition "+strconv.Itoa(run.Repetition))
		c.Runs = append(c.Runs, choice{strconv.Itoa(run.Number), strings.Join(parts, ", ")})
	}
	return c
}

func (s *session) snapshot(v view) *state {
	r, sim := s.run, s.run.sim
	st := &state{
		Choice: s.choice, Event: sim.Events(), Time: formatTime(sim.Root(), sim.Now()), Fingerprint: sim.Fingerprint().String(),
		Busy: s.seek != nil, Notice: s.notice, Failure: failureOf(r), ResultCount: r.results.total,
	}
	if r.finished {
		st.Ending = string(sim.Ending())
	}
	if v.Choice != s.choice {
		st.Catalog, v = s.catalog, view{Tab: v.Tab}
	}
	scope, selected := r.module(v.Scope), r.module(v.Selected)
	g := graphOf(scope)
	st.Trail, st.Shape = trailTo(scope), g.shape()
	if st.Shape != v.Shape {
		st.Scene = s.sceneOf(g, st.Shape)
	}
	st.Badges, st.Tree, st.Module = r.badges(g.members), treeOf(sim.Root(), v.Expanded), detailsOf(selected)

	pending := s.pending()
	st.Pending, st.PendingCount, st.Flights = pendingRows(pending), s.pendingCount, flightsOf(pending, scope)
	st.Message = r.inspectMessage(v.Message, pending)
	st.Events = r.history.rows(1, scope)
	switch v.Tab {
	case "log":
		if !v.Filtered {
			selected = sim.Root()
		}
		st.Log = r.history.log(selected)
	case "sequence":
		st.Events = r.history.rows(historyLength, scope)
	case "charts":
		st.Charts = r.probes.charts(selected)
	case "results":
		st.Results = r.results.rows
	}
	return st
}

// pending lists the event set, unless sorting a large one would hold up a seek.
func (s *session) pending() []*module.Message {
	if s.seek != nil && s.pendingCount > 10_000 {
		return nil
	}
	pending := s.run.sim.Pending()
	s.pendingCount = len(pending)
	s.run.history.tooManyPending = s.pendingCount > mostTraced
	if s.run.history.tooManyPending {
		s.run.history.origins = nil
	}
	return pending
}

func trailTo(m *module.Module) []crumb {
	if m == nil {
		return nil
	}
	return append(trailTo(m.Parent()), crumb{m.ID(), m.FullName()})
}

func failureOf(r *run) *failure {
	if r.err == nil {
		return nil
	}
	failed := r.sim.Root()
	if cause, ok := errors.AsType[*module.Error](r.err); ok {
		// The path of a channel, or of a deleted module, leads to no module, but a part of it does.
		for path := cause.Path; path != ""; path = path[:max(0, strings.LastIndex(path, "."))] {
			if m := failed.Find(path); m != nil {
				failed = m
				break
			}
		}
	}
	return &failure{r.err.Error(), trailTo(failed)}
}
