package queueing

import (
	"regexp"
	"strings"

	"github.com/nedsim/nedsim/library/internal/arrivals"
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// SourceRules are the decisions of a [Source], which has a default for each.
// To change one, embed a Source and write that method.
type SourceRules interface {
	// NewJob makes the job that is to be sent now.
	NewJob() *module.Message
	// NextGap returns the time until the next job, or module.Forever if there is none.
	NextGap() module.Time
}

// Source is the Go type of the NED type Source. Embed it to change one of its [SourceRules].
type Source struct {
	module.Module
	out              *module.Gate                 `ned:"out"`
	interArrivalTime module.Volatile[module.Time] `ned:"interArrivalTime"`
	jobClass         module.Volatile[int]         `ned:"jobClass"`
	jobDemand        module.Volatile[module.Time] `ned:"jobDemand"`
	created          *module.Signal               `ned:"created"`

	timer               arrivals.Timer
	rules               SourceRules
	hasClass, hasDemand bool
	plain               bool // no rule is replaced, and jobs have no class or demand
}

func init() { module.Register[Source]("nedsim.queueing.Source") }

// Initialize checks the parameters and sets the timer for the first job. An Initialize of your own must call it.
func (s *Source) Initialize() {
	s.rules = rulesOf[SourceRules](&s.Module)
	s.readParams()
	if followsClock(&s.Component, "interArrivalTime") {
		s.Warnf("interArrivalTime depends on simTime(), but a gap that is drawn in a quiet time runs on into the busy time and skips its jobs; " +
			"for a rate that varies, use a RateSource")
	}
	s.timer.Start(&s.Module)
}

func (s *Source) readParams() {
	if s.timer.Endless() && s.Object() == s { // a type with its own NextGap may leave it at 0s
		check.Advances(&s.Module, "interArrivalTime")
	}
	class := s.Param("jobClass")
	s.hasClass = class.Formula() != nil || class.Int() != 0
	s.hasDemand = check.IsSet(&s.Module, "jobDemand")
	s.plain = s.Object() == s && !s.hasClass && !s.hasDemand
}

var paramReference = regexp.MustCompile(`(parent\.)?([A-Za-z_]\w*)`)

// followsClock reports whether a volatile parameter calls simTime(), itself or through others.
func followsClock(c *module.Component, name string) bool {
	type param struct {
		owner *module.Component
		name  string
	}
	seen := map[param]bool{}
	for todo := []param{{c, name}}; len(todo) > 0; todo = todo[1:] {
		p := todo[0]
		if seen[p] || !p.owner.HasParam(p.name) || p.owner.Param(p.name).Formula() == nil {
			continue
		}
		seen[p] = true
		text := p.owner.Param(p.name).Formula().Text
		if strings.Contains(text, "simTime(") {
			return true
		}
		for _, match := range paramReference.FindAllStringSubmatch(text, -1) {
			if match[1] == "" {
				todo = append(todo, param{p.owner, match[2]})
			}
			if parent := p.owner.Parent(); parent != nil { // also what a bare name means in a submodule's body
				todo = append(todo, param{&parent.Component, match[2]})
			}
		}
	}
	return false
}

// HandleMessage takes the timer, and sends a job.
func (s *Source) HandleMessage(*module.Message) {
	if !s.plain {
		if s.send() {
			s.timer.Wait(s.rules.NextGap())
		}
		return
	}
	// The same without the calls, which would cost M/M/1 a few percent.
	s.Send(s.NewMessage("job"), s.out)
	s.created.Emit(1)
	if s.timer.Count() {
		s.timer.Wait(check.Duration(&s.Module, "interArrivalTime", s.interArrivalTime.Get()))
	}
}

// send reports whether the limit allows another job.
func (s *Source) send() bool {
	s.Send(s.rules.NewJob(), s.out)
	s.created.Emit(1)
	return s.timer.Count()
}

// NewJob is the default rule. It makes a job with the class jobClass and the demand jobDemand.
func (s *Source) NewJob() *module.Message {
	job := s.NewMessage("job")
	if s.hasClass {
		job.SetKind(s.jobClass.Get())
	}
	if s.hasDemand {
		setFirstDemand(job, check.Duration(&s.Module, "jobDemand", s.jobDemand.Get()))
	}
	return job
}

// NextGap is the default rule. It draws interArrivalTime.
func (s *Source) NextGap() module.Time {
	return check.Duration(&s.Module, "interArrivalTime", s.interArrivalTime.Get())
}

// ParamChanged obeys a new limit or stopTime at once, and other parameters from the next job on.
func (s *Source) ParamChanged(name string) {
	s.readParams()
	s.timer.ParamChanged(name, s.rules.NextGap)
}

// Finish reports a source that never started.
func (s *Source) Finish() {
	if s.rules == nil {
		failUninitialized(&s.Module)
	}
}
