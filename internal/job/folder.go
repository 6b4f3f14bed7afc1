package job

// This file writes sentences to a folder. It deletes nothing there, and says what it finds of an earlier run.

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"earley/internal/console"
	"earley/internal/source"
)

const sentenceFileName = "sentence-%06d.txt"

func writeSentences(folder string, sentences iter.Seq[string], out *console.Output) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return console.FileError("make the folder", folder, err)
	}
	earlier := sentenceNumbers(folder)
	written := 0
	for text := range sentences {
		written++
		path := filepath.Join(folder, fmt.Sprintf(sentenceFileName, written))
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			return console.FileError("write", path, err)
		}
	}
	replaced, _ := slices.BinarySearch(earlier, written+1)
	message := "wrote " + source.Plural(written, "sentence")
	if replaced > 0 {
		message += ", over " + source.Plural(replaced, "file") + " of an earlier run"
	}
	out.SayNow(console.Remark(source.Note, folder, message))
	if left := earlier[replaced:]; len(left) > 0 {
		const form = "the folder still has %s of an earlier run, from " + sentenceFileName + " on"
		message := fmt.Sprintf(form, source.Plural(len(left), "file"), left[0])
		out.SayNow(console.Remark(source.Warning, folder, message, "remove what is left, or name another folder"))
	}
	return nil
}

// sentenceNumbers returns, in order, those of the sentences that a folder has.
func sentenceNumbers(folder string) []int {
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed may still be written to
	var numbers []int
	for _, entry := range entries {
		var number int
		_, err := fmt.Sscanf(entry.Name(), "sentence-%d.txt", &number)
		if err == nil && number > 0 && entry.Name() == fmt.Sprintf(sentenceFileName, number) {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	return numbers
}
