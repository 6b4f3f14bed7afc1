package limit_test

import (
	"errors"
	"testing"
	"time"

	"earley/internal/limit"
	"earley/internal/memory"
)

func TestBytes(t *testing.T) {
	for text, want := range map[string]string{"200MiB": "200MiB", "1.5g": "1.5GiB", "1 GB": "953.7MiB", "12": "12B"} {
		if got, err := limit.ParseBytes(text); err != nil || got.String() != want {
			t.Errorf("%q gives %v, %v; want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"lots", "-1M", "1e99", ""} {
		if got, err := limit.ParseBytes(text); err == nil {
			t.Errorf("%q gives %v, want an error", text, got)
		}
	}
}

func TestAStopSaysHowFarTheWorkGot(t *testing.T) {
	watchdog := limit.Watch(limit.Limits{Timeout: time.Millisecond}, func(error) {})
	defer watchdog.Close()
	meter := watchdog.NewMeter()
	err := meter.Run(func() error {
		meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: "in", Unit: "token", Total: 9})
		for {
			meter.Reach(0)
		}
	})
	const want = "reached --timeout 1ms while parsing in, at token 0 of 9"
	if !errors.Is(err, limit.ErrTime) || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestALargeAllocationIsRefusedBeforeItIsMade(t *testing.T) {
	watchdog, _ := watch(t, limit.Limits{Memory: 64 * limit.MiB})
	for size, want := range map[limit.Bytes]error{4 * limit.MiB: nil, 128 * limit.MiB: limit.ErrMemory} {
		err := watchdog.NewMeter().Run(func() error {
			memory.Make[byte](0, int(size))
			return nil
		})
		if !errors.Is(err, want) {
			t.Errorf("%s gives %v, want %v", size, err, want)
		}
	}
}
