// Package queueing holds the NED package nedsim.queueing: sources, queues, servers, switches and sinks for jobs.
//
// Any message can be a job. Its kind is its class, and [SetDemand] gives it a service time of its own.
//
// A model that only uses the components needs no Go. To change how one behaves, embed its Go type and write one method:
//   - [Queue] or [Dispatcher], for a rule that admits, orders or drops jobs ([LineRules]);
//   - [Source], for other jobs or other gaps ([SourceRules]);
//   - [RuleSwitch], for a way to choose among outputs ([RoutingRule]).
//
// A new kind of station embeds [WaitingLine].
package queueing

import (
	"embed"

	"github.com/nedsim/nedsim/ned"
)

//go:embed *.ned
var files embed.FS

func init() { ned.RegisterFiles(files) }
