// Package batch runs tasks in parallel and writes their output in the order of the tasks.
//
// Only the first unfinished task writes through. Those behind it may get a
// bounded way ahead and then wait, so memory stays steady however many there are.
package batch

import (
	"io"
	"iter"
	"sync"
)

const (
	// A task hands its output over in chunks of about this size, and may be this many ahead.
	chunkSize, chunksAhead = 64 << 10, 16
	// tasksAhead is how many tasks for each job may be under way or await their turn.
	tasksAhead = 8
)

// Lane is one goroutine's way to the output.
type Lane struct {
	// Out and Err take the output of the task in hand.
	Out, Err io.Writer

	// room is held for reading by all work, and for writing by work that runs alone. It is nil if there is one job.
	room    *sync.RWMutex
	sharing bool
	ticket  *ticket
	chunk   []piece
	size    int
	halted  bool
}

// ticket is a task's place in the output.
type ticket struct {
	chunks chan []piece
	// turn is closed when all earlier tasks are written.
	turn chan struct{}
	// halts may be read once chunks is closed.
	halts bool
}

type piece struct {
	to   io.Writer
	data []byte
}

// Run does the tasks on at most jobs goroutines. start is called once on each, and returns what does a task there.
// After a Halt it returns at once, and the tasks that are still under way write nothing.
func Run[Task any](jobs int, stdout, stderr io.Writer, tasks iter.Seq[Task], start func(*Lane) func(Task)) {
	if jobs <= 1 {
		lane := &Lane{Out: stdout, Err: stderr}
		do := start(lane)
		for task := range tasks {
			if do(task); lane.halted {
				return
			}
		}
		return
	}
	p := &pool[Task]{jobs: jobs, stdout: stdout, stderr: stderr, start: start, tickets: make(chan *ticket, jobs*tasksAhead), work: make(chan assignment[Task])}
	go p.handOut(tasks)
	for t := range p.tickets {
		close(t.turn)
		for chunk := range t.chunks {
			for _, piece := range chunk {
				_, _ = piece.to.Write(piece.data) // the streams deal with their own errors
			}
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

// handOut starts a further goroutine only when none is idle, since each pays for its own parser.
func (p *pool[Task]) handOut(tasks iter.Seq[Task]) {
	defer close(p.tickets)
	defer close(p.work)
	started := 0
	for task := range tasks {
		a := assignment[Task]{task, &ticket{chunks: make(chan []piece, chunksAhead), turn: make(chan struct{})}}
		p.tickets <- a.ticket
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
	lane.Out, lane.Err = stream{lane, p.stdout}, stream{lane, p.stderr}
	do := p.start(lane)
	for a := range p.work {
		lane.ticket = a.ticket
		do(a.task)
		lane.handOver()
		a.ticket.halts = lane.halted
		close(a.ticket.chunks)
	}
}

type stream struct {
	lane *Lane
	to   io.Writer
}

func (s stream) Write(data []byte) (int, error) {
	l := s.lane
	l.chunk, l.size = append(l.chunk, piece{s.to, append([]byte(nil), data...)}), l.size+len(data)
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
		// This may wait for an earlier task, which may in turn wait to run alone.
		l.room.RUnlock()
		defer l.room.RLock()
	}
	l.ticket.chunks <- l.chunk
	l.chunk, l.size = nil, 0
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
