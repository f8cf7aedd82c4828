package queueing

import (
	"iter"
	"math"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// LineRules are the decisions of a [WaitingLine], which has a default for each. To
// change one, embed a WaitingLine, [Queue] or [Dispatcher] and write that method.
type LineRules interface {
	// Admit is asked about each job that arrives. A job that it refuses is dropped.
	Admit(job *module.Message) bool
	// Rank is asked about each job that has to wait. The lowest rank is served
	// first, and among equals the discipline decides.
	Rank(job *module.Message) float64
	// Victim is asked when a job arrives and the line is full. It returns the job
	// to drop, which is the new one or one that is waiting.
	Victim(job *module.Message) *module.Message
}

// A WaitingLine is a module in which jobs wait, with its statistics. Embed it in place of
// module.Module to write a new kind of station, whose NED type extends WaitingLine.
//
// Call Accept for each job that arrives. Then call NoWait if it is served at
// once, or else Wait, and later Next. Without a Rank, jobs leave in order of arrival.
type WaitingLine struct {
	module.Module
	capacity    int            `ned:"capacity"`
	queueLength *module.Signal `ned:"queueLength"`
	waitingTime *module.Signal `ned:"waitingTime"`
	dropped     *module.Signal `ned:"dropped"`

	rules      LineRules
	plain      bool // the rules are known to be the defaults, so they are not asked
	ranked     bool // some rank has not been 0
	discipline discipline
	length     int
	arrivals   uint64
	inOrder    module.Queue[waiter] // the common case: FIFO and rank 0
	sorted     heap[waiter]         // all other jobs
}

type waiter struct {
	job   *module.Message
	since module.Time
}

// Initialize emits the length of the empty line. An Initialize of your own must call it.
func (l *WaitingLine) Initialize() {
	l.rules = rulesOf[LineRules](&l.Module)
	l.queueLength.Emit(0)
}

// Admit is the default rule, which admits every job.
func (l *WaitingLine) Admit(*module.Message) bool { return true }

// Rank is the default rule, which gives every job the rank 0.
func (l *WaitingLine) Rank(*module.Message) float64 { return 0 }

// Victim is the default rule, which drops the new job.
func (l *WaitingLine) Victim(job *module.Message) *module.Message { return job }

func (l *WaitingLine) line() *WaitingLine { return l }

// Waiting returns the length of the line.
func (l *WaitingLine) Waiting() int { return l.length }

// All yields the waiting jobs, each with the time at which it began to wait. They come in
// order of arrival if that is the order of service. The loop must not change the line.
func (l *WaitingLine) All() iter.Seq2[*module.Message, module.Time] {
	return func(yield func(*module.Message, module.Time) bool) {
		for w := range l.inOrder.All() {
			if !yield(w.job, w.since) {
				return
			}
		}
		for _, e := range l.sorted {
			if !yield(e.item.job, e.item.since) {
				return
			}
		}
	}
}

// Accept asks Admit about a job that has arrived. If that refuses, it drops the job and returns false.
func (l *WaitingLine) Accept(job *module.Message) bool { return l.plain || l.askAdmit(job) }

func (l *WaitingLine) askAdmit(job *module.Message) bool {
	if l.rules == nil {
		failUninitialized(&l.Module)
	}
	if l.rules.Admit(job) {
		return true
	}
	l.countAndDiscard(job)
	return false
}

// NoWait emits the waiting time of a job that is served at once.
func (l *WaitingLine) NoWait() { l.waitingTime.Emit(0) }

// Wait puts a job in the line. If the line is full, it first drops the Victim.
func (l *WaitingLine) Wait(job *module.Message) { l.wait(job, 0) }

// wait is Wait with the key by which the disciplines priority and sjf go.
func (l *WaitingLine) wait(job *module.Message, key int64) {
	if l.plain && l.discipline == fifo && !l.full() {
		l.inOrder.Push(waiter{job, l.Now()})
		l.length++
		l.queueLength.EmitInt(l.length)
	} else {
		l.waitByRules(job, key)
	}
}

func (l *WaitingLine) waitByRules(job *module.Message, key int64) {
	if l.rules == nil {
		failUninitialized(&l.Module)
	}
	if l.full() && !l.makeRoom(job) {
		return
	}
	rank := 0.0
	if !l.plain {
		rank = l.askRank(job)
	}
	if l.discipline == fifo && rank == 0 {
		l.inOrder.Push(waiter{job, l.Now()})
		l.length++
	} else {
		l.insert(waiter{job, l.Now()}, l.orderFor(rank, key))
	}
	l.queueLength.EmitInt(l.length)
}

func (l *WaitingLine) full() bool { return l.capacity >= 0 && l.length >= l.capacity }

// makeRoom drops the victim, and reports whether that was another job than the new one.
func (l *WaitingLine) makeRoom(job *module.Message) bool {
	victim := l.rules.Victim(job)
	if victim == job {
		l.countAndDiscard(job)
		return false
	}
	if !l.remove(victim) {
		l.Fail("Victim returned a job that is not in the line; return the new job, or one from All or First")
	}
	l.countAndDiscard(victim)
	return true
}

func (l *WaitingLine) askRank(job *module.Message) float64 {
	rank := l.rules.Rank(job)
	if math.IsNaN(rank) {
		l.Fail("Rank returned NaN for %q; return a number", job.Name())
	}
	l.ranked = l.ranked || rank != 0
	return rank
}

func (l *WaitingLine) orderFor(rank float64, key int64) order {
	l.arrivals++
	switch l.discipline {
	case fifo:
		key = 0
	case lifo:
		key = -int64(l.arrivals)
	}
	return order{rank, key, l.arrivals}
}

func (l *WaitingLine) insert(w waiter, o order) {
	l.sorted.push(w, o)
	l.length++
}

// First returns the job that Next would, or nil if none waits. With the discipline random, it returns one that Next might.
func (l *WaitingLine) First() *module.Message {
	switch {
	case l.length == 0:
		return nil
	case l.nextIsInOrder():
		return l.inOrder.At(0).job
	}
	return l.sorted[0].item.job
}

func (l *WaitingLine) nextIsInOrder() bool {
	return len(l.sorted) == 0 || l.inOrder.Len() > 0 && l.sorted[0].rank > 0
}

// Next takes the next job out of the line and emits how long it has waited. It returns nil if none waits.
func (l *WaitingLine) Next() *module.Message {
	if l.length == 0 {
		return nil
	}
	job, _ := l.next()
	return job
}

// next also returns the key that was given to wait.
func (l *WaitingLine) next() (job *module.Message, key int64) {
	var w waiter
	if l.nextIsInOrder() {
		w = l.inOrder.Pop()
		l.length--
	} else {
		e := l.takeSorted()
		w, key = e.item, e.key
	}
	l.queueLength.EmitInt(l.length)
	l.waitingTime.EmitTime(l.Now() - w.since)
	return w.job, key
}

func (l *WaitingLine) takeSorted() entry[waiter] {
	position := 0
	if l.discipline == randomOrder {
		position = l.drawPosition()
	}
	l.length--
	return l.sorted.remove(position)
}

// drawPosition picks any job of the lowest rank.
func (l *WaitingLine) drawPosition() int {
	if !l.ranked {
		return l.Random().IntN(len(l.sorted))
	}
	var best []int
	for i, e := range l.sorted {
		if e.rank == l.sorted[0].rank {
			best = append(best, i)
		}
	}
	return best[l.Random().IntN(len(best))]
}

// Drop counts a job as dropped and deletes it. If it was waiting, it leaves the line.
func (l *WaitingLine) Drop(job *module.Message) {
	if l.remove(job) {
		l.queueLength.EmitInt(l.length)
	}
	l.countAndDiscard(job)
}

func (l *WaitingLine) countAndDiscard(job *module.Message) {
	l.dropped.Emit(1)
	discard(&l.Module, job)
}

// remove reports whether the job was in the line.
func (l *WaitingLine) remove(job *module.Message) bool {
	for i := range l.inOrder.Len() {
		if l.inOrder.At(i).job == job {
			l.inOrder.Remove(i)
			l.length--
			return true
		}
	}
	position := slices.IndexFunc(l.sorted, func(e entry[waiter]) bool { return e.item.job == job })
	if position >= 0 {
		l.sorted.remove(position)
		l.length--
	}
	return position >= 0
}
