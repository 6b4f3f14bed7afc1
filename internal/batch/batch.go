// Package batch runs tasks in parallel and writes their output in the order of the tasks.
//
// Each task gets a ticket, which holds a channel for its output. Tickets queue in the order of the tasks, and the
// caller's goroutine copies the channel of the first to the streams until that task ends. Both the queue and the
// channels are bounded, so a task that is too far ahead waits. However many tasks there are, no more than about
// jobs × tasksAhead × chunksAhead chunks are held.
package batch

import (
	"bytes"
	"io"
	"iter"
	"sync"

	"earley/internal/bug"
)

const (
	// A task hands its output over in chunks of about this size.
	chunkSize = 64 << 10
	// chunksAhead is how many chunks of a task may await its turn.
	chunksAhead = 16
	// tasksAhead is how many tasks for each job may be under way or await their turn.
	tasksAhead = 8
)

// Lane is one goroutine's way to the output.
type Lane struct {
	// Out and Err take the output of the task in hand.
	Out, Err io.Writer

	// room is held for reading by all work, and for writing by work that runs alone. It is nil if there is one job.
	room *sync.RWMutex
	// sharing is set while this lane holds room for reading.
	sharing bool
	ticket  *ticket
	// chunk is the output that is not yet handed over, and size counts its bytes.
	chunk  []piece
	size   int
	halted bool
}

// ticket is a task's place in the output.
type ticket struct {
	chunks chan []piece
	// turn is closed when all earlier tasks are written.
	turn chan struct{}
	// halts is set if no later task is to be written, and panicked if that is because of a panic.
	// Both may be read once chunks is closed.
	halts    bool
	panicked error
}

func newTicket() *ticket {
	return &ticket{chunks: make(chan []piece, chunksAhead), turn: make(chan struct{})}
}

type piece struct {
	to   io.Writer
	data []byte
}

// Run does the tasks on at most jobs goroutines. start is called once on each, and returns what does a task there.
// After a Halt it returns at once, and the tasks that are still under way write nothing.
// A panic on any of its goroutines reaches the caller's, once the earlier tasks are written.
func Run[Task any](jobs int, stdout, stderr io.Writer, tasks iter.Seq[Task], start func(*Lane) func(Task)) {
	if jobs <= 1 {
		lane := &Lane{Out: stdout, Err: stderr}
		do := start(lane)
		for task := range tasks {
			do(task)
			if lane.halted {
				return
			}
		}
		return
	}
	p := &pool[Task]{
		jobs:    jobs,
		stdout:  stdout,
		stderr:  stderr,
		start:   start,
		tickets: make(chan *ticket, jobs*tasksAhead),
		work:    make(chan assignment[Task]),
	}
	go p.handOutAll(tasks)
	writeInOrder(p.tickets)
}

func writeInOrder(tickets <-chan *ticket) {
	for t := range tickets {
		close(t.turn)
		for chunk := range t.chunks {
			for _, piece := range chunk {
				_, _ = piece.to.Write(piece.data) // the streams deal with their own errors
			}
		}
		if t.panicked != nil {
			panic(t.panicked)
		}
		if t.halts {
			return
		}
	}
}

type assignment[Task any] struct {
	task   Task
	ticket *ticket
}

type pool[Task any] struct {
	jobs           int
	stdout, stderr io.Writer
	start          func(*Lane) func(Task)
	tickets        chan *ticket
	work           chan assignment[Task]
	room           sync.RWMutex
}

// handOutAll is the goroutine that draws the tasks. If that panics, the panic takes the place of the next task.
func (p *pool[Task]) handOutAll(tasks iter.Seq[Task]) {
	defer close(p.tickets)
	defer close(p.work)
	if err := bug.Catch(func() { p.handOut(tasks) }); err != nil {
		t := newTicket()
		t.panicked = err
		close(t.chunks)
		p.tickets <- t
	}
}

// handOut gives each task a ticket and a goroutine.
// It starts a further goroutine only when none is idle, since each pays for its own parser.
func (p *pool[Task]) handOut(tasks iter.Seq[Task]) {
	started := 0
	for task := range tasks {
		t := newTicket()
		p.tickets <- t
		a := assignment[Task]{task, t}
		select {
		case p.work <- a:
		default:
			if started < p.jobs {
				started++
				go p.serve()
			}
			p.work <- a
		}
	}
}

func (p *pool[Task]) serve() {
	lane := &Lane{room: &p.room}
	lane.Out = stream{lane, p.stdout}
	lane.Err = stream{lane, p.stderr}
	starter := sync.OnceValue(func() func(Task) { return p.start(lane) })
	for a := range p.work {
		lane.ticket = a.ticket
		err := bug.Catch(func() {
			do := starter()
			do(a.task)
		})
		lane.handOver()
		a.ticket.halts = lane.halted
		a.ticket.panicked = err
		close(a.ticket.chunks)
		if err != nil {
			return
		}
	}
}

// stream gathers what a task writes into the chunk of its lane, with where it is to go.
type stream struct {
	lane *Lane
	to   io.Writer
}

func (s stream) Write(data []byte) (int, error) {
	l := s.lane
	l.chunk = append(l.chunk, piece{s.to, bytes.Clone(data)})
	l.size += len(data)
	if l.size >= chunkSize {
		l.handOver()
	}
	return len(data), nil
}

func (l *Lane) handOver() {
	if len(l.chunk) == 0 {
		return
	}
	if l.sharing {
		// The send may wait for an earlier task. If that one wants to run alone, holding room would deadlock.
		l.room.RUnlock()
		defer l.room.RLock()
	}
	l.ticket.chunks <- l.chunk
	l.chunk = nil
	l.size = 0
}

// Halt makes the task in hand the last.
func (l *Lane) Halt() { l.halted = true }

// Parallel reports whether other lanes may be at work.
func (l *Lane) Parallel() bool { return l.room != nil }

// Share runs work beside that of other lanes.
func (l *Lane) Share(work func()) {
	if l.Parallel() {
		l.room.RLock()
		l.sharing = true
		defer func() {
			l.sharing = false
			l.room.RUnlock()
		}()
	}
	work()
}

// Alone runs work once all earlier tasks are written, while no other lane works. It is for a Parallel lane.
func (l *Lane) Alone(work func()) {
	<-l.ticket.turn
	l.room.Lock()
	defer l.room.Unlock()
	work()
}
