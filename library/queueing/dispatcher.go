package queueing

import (
	"github.com/nedsim/nedsim/library/internal/check"
	"github.com/nedsim/nedsim/module"
)

// Dispatcher is the Go type of the NED type Dispatcher. Embed it to change one of its [LineRules].
type Dispatcher struct {
	WaitingLine
	out   *module.Gate  `ned:"out"`
	ports []module.Port `ned:"server"`

	servers []serverRecord // by port
	idle    idleServers
	busy    int
}

// A serverRecord is what a dispatcher knows of one server.
type serverRecord struct {
	connected, busy bool
	jobPriority     int // what its job had before it was assigned
}

// assignmentPriority puts an assignment ahead of whatever else happens at that instant.
const assignmentPriority = -1

func init() { module.Register[Dispatcher]("nedsim.queueing.Dispatcher") }

// Initialize checks the parameters and takes in the initial jobs. An Initialize of your own must call it.
func (d *Dispatcher) Initialize() {
	check.Gates(&d.Module, "server", len(d.ports))
	check.NotNegative(&d.Module, "initialJobs")
	d.discipline = disciplineOf(&d.Module, shortestFirst)
	d.idle = newIdleServers(&d.Module, len(d.ports))
	d.WaitingLine.Initialize()
	d.plain = d.Object() == d
	for server := range d.ports {
		d.review(server)
	}
	d.OnChange(&d.Module, d.networkChanged)
	for range d.Param("initialJobs").Int() {
		d.arrive(d.NewMessage("job"))
	}
}

// HandleMessage takes a job that arrives, or one that comes back from its server.
func (d *Dispatcher) HandleMessage(job *module.Message) {
	gate := job.ArrivalGate()
	server := gate.Index()
	if server < 0 || server >= len(d.servers) || gate != d.ports[server].In {
		d.arrive(job)
		return
	}
	record := &d.servers[server]
	if p := job.Priority(); p != record.jobPriority && (p == assignmentPriority || p == 0) { // a Server sets 0
		job.SetPriority(record.jobPriority)
	}
	d.Send(job, d.out)
	if record.busy {
		record.busy = false
		d.busy--
		if record.connected {
			d.employ(server)
		}
	}
}

func (d *Dispatcher) arrive(job *module.Message) {
	switch {
	case !d.Accept(job):
	case d.idle.count() > 0:
		d.NoWait()
		d.assign(job, d.idle.choose(&d.Module))
	case d.discipline == shortestFirst:
		demand, ok := DemandOf(job)
		if !ok {
			d.Fail("the discipline sjf must know how long %q will take; set jobDemand at the source, and serviceTime = -1s at the servers", job.Name())
		}
		d.wait(job, int64(demand))
	default:
		d.wait(job, int64(job.Kind()))
	}
}

// employ gives a server the next job, or records it as idle.
func (d *Dispatcher) employ(server int) {
	if d.length == 0 {
		d.idle.add(server)
		return
	}
	job, _ := d.next()
	d.assign(job, server)
}

func (d *Dispatcher) assign(job *module.Message, server int) {
	record := &d.servers[server]
	record.busy, record.jobPriority = true, job.Priority()
	d.busy++
	d.idle.lastAssigned = server
	job.SetPriority(assignmentPriority)
	d.Send(job, d.ports[server].Out)
}

func (d *Dispatcher) networkChanged(change module.Change) {
	for _, gate := range []*module.Gate{change.From, change.To} {
		if gate != nil && gate.Owner() == &d.Module && gate.Name() == "server" {
			d.review(gate.Index())
		}
	}
}

// review brings the record of a server in line with its port.
func (d *Dispatcher) review(server int) {
	for len(d.servers) <= server {
		d.servers = append(d.servers, serverRecord{})
	}
	record, port := &d.servers[server], d.ports[server]
	was := record.connected
	record.connected = port.Out.Connected()
	switch {
	case record.busy && !record.connected && !port.In.Connected():
		record.busy = false // it has left with its job
		d.busy--
	case record.busy || record.connected == was:
	case record.connected:
		d.idle.checkRank(&d.Module, server)
		d.employ(server)
	default:
		d.idle.remove(server)
	}
}

// ParamChanged refuses what cannot change during the run.
func (d *Dispatcher) ParamChanged(name string) {
	check.Fixed(&d.Module, name, "policy", "serverPriorities", "discipline", "initialJobs")
}

// Jobs implements [Station].
func (d *Dispatcher) Jobs() (waiting, inService int) { return d.length, d.busy }

// Servers implements [LimitedStation].
func (d *Dispatcher) Servers() (working, idle int) { return d.busy + d.idle.count(), d.idle.count() }

// Full implements [LimitedStation].
func (d *Dispatcher) Full() bool { return d.idle.count() == 0 && d.full() }
