package limit_test

import (
	"errors"
	"testing"
	"time"

	"earley/internal/limit"
	"earley/internal/memory"
)

func TestBytes(t *testing.T) {
	for text, want := range map[string]string{"200MiB": "200MiB", "1.5g": "1.5GiB", "1 GB": "953.7MiB", "12": "12B", "lots": "", "-1M": "", "1e99": "", "": ""} {
		if got, err := limit.ParseBytes(text); (err != nil) != (want == "") || err == nil && got.String() != want {
			t.Errorf("%q gives %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestAStopSaysHowFarTheWorkGot(t *testing.T) {
	watchdog := limit.Watch(limit.Limits{Timeout: time.Millisecond}, func(*limit.Error) {})
	defer watchdog.Close()
	meter := watchdog.NewMeter()
	err := meter.Run(func() error {
		for meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: "in", Unit: "token", Total: 9}); ; {
			meter.Reach(0)
		}
	})
	if want := "reached --timeout 1ms while parsing in, at token 0 of 9"; !errors.Is(err, limit.ErrTime) || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestALargeAllocationIsRefusedBeforeItIsMade(t *testing.T) {
	watchdog := limit.Watch(limit.Limits{Memory: 64 * limit.MiB}, func(*limit.Error) {})
	defer watchdog.Close()
	for size, want := range map[limit.Bytes]error{4 * limit.MiB: nil, limit.TiB: limit.ErrMemory} {
		if err := watchdog.NewMeter().Run(func() error { memory.Make[byte](0, int(size)); return nil }); !errors.Is(err, want) {
			t.Errorf("%s gives %v, want %v", size, err, want)
		}
	}
}
