package port

import (
	"regexp"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/lazy"
)

// A note says what Go code stands for a C++ call. In it, m is the module.
type note struct {
	call func() *regexp.Regexp
	text string
}

func noteOn(pattern, text string) note { return note{lazy.Regexp(pattern), text} }

const sharedNote = "not a package variable, which all runs would share; keep it in module.Shared[T](m.Simulation())"

var (
	isConstant   = lazy.Regexp(`\b(const|constexpr|enum|struct|class|simsignal_t)\b`)
	variableNote = func(code string) bool { return !isConstant().MatchString(code) }
	memberNote   = func(code string) bool { return strings.HasPrefix(code, "static") && variableNote(code) }
)

// notes covers the calls whose counterpart has another name, or behaves otherwise.
var notes = []note{
	noteOn(`\bpar\s*\(`, `a tagged field above, with Get() if it is volatile, or m.Param("x")`),
	noteOn(`\bgetAncestorPar\s*\(`, `m.AncestorParam("x")`),
	noteOn(`\bsimTime\s*\(`, "m.Now(), which counts ticks; make a time with m.FromSeconds(1.5), never with a bare number"),
	noteOn(`\.dbl\s*\(|\bSIMTIME_DBL\b`, "m.Dbl(t) rounds as dbl() does"),
	noteOn(`\bnew\s+cMessage\b`, `m.NewMessage("name")`),
	noteOn(`\bnew\s+cPacket\b`, `m.NewPacket("name", bytes)`),
	noteOn(`\b(check_and_cast|dynamic_cast|static_cast)\b`, "module.PayloadOf[*T](msg) for a message, module.As[*T](mod) for a module"),
	noteOn(`\bdup\s*\(`, "m.Duplicate(msg)"),
	noteOn(`\bdelete\b`, "m.Delete(msg), or nothing"),
	noteOn(`\bcancelEvent\s*\(`, "m.Cancel(msg), which returns nothing"),
	noteOn(`\bcancelAndDelete\s*\(`, "m.Cancel(msg)"),
	noteOn(`\bsendDelayed\s*\(`, "m.SendAfter(msg, gate, delay); the delay comes last"),
	noteOn(`\bsendDirect\s*\(`, "m.SendDirect(msg, gate, delay), or m.SendWith to give it a duration"),
	noteOn(`\brescheduleAfter\s*\(`, "m.Reschedule(msg, delay)"),
	noteOn(`\bsetSchedulingPriority\s*\(`, "msg.SetPriority(p)"),
	noteOn(`\b[gs]etContextPointer\s*\(|ControlInfo\s*\(|\baddPar\s*\(`, "a tag, from module.NewTag[T](name)"),
	noteOn(`\bhasBitError\s*\(`, "msg.Damaged()"),
	noteOn(`\bgetTransmissionFinishTime\s*\(|\bisBusy\s*\(`, "gate.FreeAt(); the link is busy while that is after m.Now()"),
	noteOn(`\bsetDeliver(Immediately|OnReceptionStart)\s*\(`, "gate.SetDeliverAtStart(true)"),
	noteOn(`\barrivedOn\s*\([^()]*,`, "msg.ArrivedOnIndex(name, i)"),
	noteOn(`\bisSelfMessage\s*\(`, "msg.IsSelf()"),
	noteOn(`\bgetRemainingDuration\s*\(`, "msg.Remaining()"),
	noteOn(`\bSendOptions\b`, "m.SendWith(msg, gate, options); what it returns has Update, for updateTx and finishTx"),
	noteOn(`\bforceTransmissionFinishTime\s*\(`, "gate.Transmission().(module.AdjustableChannel).SetFreeAt(t)"),
	noteOn(`\bcTimestampedValue\b`, "the signal's EmitAt(t, value)"),
	noteOn(`\baddResultRecorders\s*\(`, "record.NewStatistic(component, name, template, signal)"),
	noteOn(`ShortestPathsTo\s*\(`, "graph.Weigh(nil).To(target) breaks ties as cTopology does, and From does not"),
	noteOn(`\bgateSize\s*\(`, "len() of the tagged field"),
	noteOn(`\b(uniform|exponential|normal|truncnormal|intuniform|intrand|dblrand|bernoulli|poisson|lognormal|gamma_d|erlang_k|weibull|triang|geometric|pareto_shifted)\s*\(`,
		"a method of m.Random(), or of m.RNG(k) if there is an RNG argument; keep the order of the draws"),
	noteOn(`\bs?rand\s*\(`, "m.Random(); math/rand would not follow the run's seed"),
	noteOn(`\bregisterSignal\s*\(`, `a field of type *module.Signal with the tag ned:"name"`),
	noteOn(`\bemit\s*\(`, "the signal's Emit, EmitInt, EmitTime or EmitMessage; a time needs EmitTime, to be in seconds"),
	noteOn(`\bcOutVector\b`, `m.NewVector("name")`),
	noteOn(`\bc(StdDev|\w*Histogram)\b`, "record.NewSummary or record.NewHistogram"),
	noteOn(`\bc(Packet)?Queue\b`, "module.Queue[*module.Message]"),
	noteOn(`\bcFSM\b|\bFSM_Switch\b`, "module.Machine[S]"),
	noteOn(`\bcTopology\b`, "package module/topology"),
	noteOn(`\b(std::)?(map|set)\s*<`, "a Go map has no order; range over slices.Sorted(maps.Keys(x)), or runs will differ"),
	noteOn(`\bEV(_[A-Z]+)?\b`, "m.Infof(format, args...)"),
	noteOn(`\bcRuntimeError\b|\berror\s*\(|\bASSERT2?\s*\(`, "m.Fail(format, args...)"),
	noteOn(`\bendSimulation\s*\(`, "m.EndRun(), and then return, since the handler goes on"),
	noteOn(`\b(WATCH\w*|Enter_Method\w*)\s*\(`, "not needed"),
	noteOn(`\bgetModuleByPath\s*\(`, "m.Find(path)"),
	noteOn(`\bgetModule\s*\(`, "m.Simulation().Module(id)"),
	noteOn(`\bgetWarmupPeriod\s*\(`, "m.Simulation().WarmupPeriod()"),
	noteOn(`\bcreateScheduleInit\s*\(`, "m.CreateModule(spec)"),
	noteOn(`\bbuildInside\s*\(`, "m.CreateModules(specs, wire) creates, wires, builds and initializes, in that order"),
	noteOn(`\bconnectTo\s*\(`, "m.Connect(from, to, spec)"),
	noteOn(`\breceive\s*\(\s*[^\s)]`, "m.ReceiveWithin(timeout), which returns nil when the time is up"),
	noteOn(`\bwaitAndEnqueue\s*\(`, "m.Wait(delay), which keeps what arrives for the next m.Receive()"),
	noteOn(`(^\s|[{;])\s*static\s[^(]*[=;]`, sharedNote),
}

var ownModule = lazy.Regexp(`\bm\.`)

// annotated makes a comment of C++ code, with each note under the first line of a method that it applies to.
// isShared, which may be nil, tells whether the code declares a variable that all modules share.
func (s *skeleton) annotated(cpp snippet, isShared func(code string) bool) string {
	var out strings.Builder
	add := func(text string) {
		out.WriteString("\t//     ^ Go: " + ownModule().ReplaceAllString(text, s.receiver+".") + "\n")
	}
	texts, codes := strings.Split(cpp.text, "\n"), strings.Split(cpp.code, "\n")
	last := texts[len(texts)-1]
	indent := last[:len(last)-len(strings.TrimLeft(last, " \t"))]
	for i, text := range texts {
		// gofmt would reflow a comment that starts in the first column.
		out.WriteString("\t" + comment(strings.TrimPrefix(text, indent)+"\n"))
		for _, n := range notes {
			if !s.noted[n.text] && n.call().MatchString(codes[i]) {
				s.noted[n.text] = true
				add(n.text)
			}
		}
	}
	if isShared != nil && isShared(cpp.code) {
		add(sharedNote)
	}
	return out.String()
}
