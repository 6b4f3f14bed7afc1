package folder_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/folder"
)

// enterEmptyFolder also keeps the user's own settings of git out of the test.
func enterEmptyFolder(t *testing.T) {
	t.Helper()
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", home)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Chdir(t.TempDir())
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func writeEmpty(t *testing.T, paths string) {
	t.Helper()
	for path := range strings.FieldsSeq(paths) {
		write(t, path, "")
	}
}

func list(t *testing.T, lister *folder.Lister, path string) []string {
	t.Helper()
	var paths []string
	for _, entry := range lister.List(path) {
		if entry.Err != nil {
			t.Fatal(entry.Err)
		}
		paths = append(paths, filepath.ToSlash(entry.Path))
	}
	return paths
}

func expect(t *testing.T, lister *folder.Lister, path, want string) {
	t.Helper()
	if got := strings.Join(list(t, lister, path), " "); got != want {
		t.Errorf("%s with %v has %q, want %q", path, lister.Globs, got, want)
	}
}

func pick(random *rand.Rand, words ...string) string { return words[random.IntN(len(words))] }

func randomPatterns(random *rand.Rand) string {
	var lines strings.Builder
	for range random.IntN(4) {
		lines.WriteString(pick(random, "", "", "!") + pick(random, "", "", "/", "**/", "a/", "*/", "b/**/"))
		lines.WriteString(pick(random, "a", "b", "c", "*.x", "?.y", "[ab]*", "[!a].x", "*", "**", `\#d`, "e f"))
		lines.WriteString(pick(random, "", "", "/", " ") + pick(random, "\n", "\r\n", "\n# c\n"))
	}
	return lines.String()
}

// writeRandomTree returns the folders that it makes.
func writeRandomTree(t *testing.T, random *rand.Rand, root string, depth int) []string {
	t.Helper()
	write(t, root+"/.gitignore", randomPatterns(random))
	for range 3 {
		write(t, root+"/"+pick(random, "a.x", "b.x", "a.y", "c", "#d", "e f"), "")
	}
	folders := []string{root}
	for _, name := range []string{"a", "b"} {
		if depth > 0 && random.IntN(4) > 0 {
			folders = append(folders, writeRandomTree(t, random, root+"/"+name, depth-1)...)
		}
	}
	return folders
}

func git(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "git", args...).Output()
	if err != nil {
		t.Fatalf("git %v: %v", args, err)
	}
	return string(out)
}

func TestRandomTreesHaveTheFilesThatGitLists(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	for seed := range uint64(60) {
		enterEmptyFolder(t)
		random := rand.New(rand.NewPCG(seed, 0))
		git(t, "init", "-q", "--template=")
		write(t, ".git/info/exclude", randomPatterns(random))
		write(t, os.Getenv("XDG_CONFIG_HOME")+"/git/ignore", randomPatterns(random))
		folders := writeRandomTree(t, random, ".", 3)
		listed := strings.Split(git(t, "ls-files", "-z", "--others", "--exclude-standard"), "\x00")
		lister := &folder.Lister{}
		for _, path := range slices.Backward(folders) {
			var want []string
			for _, file := range listed {
				if file != "" && strings.HasPrefix("./"+file, path+"/") && filepath.Base(file) != ".gitignore" {
					want = append(want, "./"+file)
				}
			}
			if len(want) == 0 && path != "." {
				continue // git may ignore the folder itself
			}
			if got := slices.Sorted(slices.Values(list(t, lister, path))); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s has %q, and git lists %q", seed, path, got, want)
			}
		}
	}
}

func TestWhichIgnoreFilesCount(t *testing.T) {
	enterEmptyFolder(t)
	writeEmpty(t, "plain/a.o r/.git/HEAD r/a.o r/a.c r/out/b.o r/out/b.c r/inner/.git/HEAD r/inner/c.o w/d.o w/d.c")
	write(t, "plain/.gitignore", "*.o")
	write(t, "r/.gitignore", "*.o\nout")
	write(t, "r/out/.gitignore", "*.c")
	write(t, "w/.git", "gitdir: ../r/.git/worktrees/w\n")
	write(t, "r/.git/worktrees/w/commondir", "../..\n")
	write(t, "r/.git/info/exclude", "d.c")
	expect(t, &folder.Lister{}, ".", "./plain/a.o ./r/a.c ./r/inner/c.o ./w/d.o")
	expect(t, &folder.Lister{}, "r/out/", "r/out/b.o")
}

func TestLinksAndHiddenFilesAreLeftOutUnlessNamed(t *testing.T) {
	enterEmptyFolder(t)
	writeEmpty(t, "d/b d/a/z d/a.x d/.c d/.hidden/e")
	for link, target := range map[string]string{"d/loop": ".", "d/again": "b", "link": "d/a"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip(err)
		}
	}
	expect(t, &folder.Lister{}, "d", "d/a/z d/a.x d/b")
	expect(t, &folder.Lister{}, "d/.hidden", "d/.hidden/e")
	expect(t, &folder.Lister{}, "link", "link/z")
}

func TestAFolderThatCannotBeReadIsAnEntry(t *testing.T) {
	enterEmptyFolder(t)
	if entries := (&folder.Lister{}).List("gone"); len(entries) != 1 || entries[0].Err == nil {
		t.Errorf("got %v", entries)
	}
}

func TestGlobs(t *testing.T) {
	enterEmptyFolder(t)
	writeEmpty(t, "s/.h.x s/a.x s/b.y s/t/c.x s/t/d.z s/u/t")
	for globs, want := range map[string]string{
		"*.x":               "s/a.x s/t/c.x",
		"*.{y,z}":           "s/b.y s/t/d.z",
		"!*.x":              "s/b.y s/t/d.z s/u/t",
		"*.x !c.*":          "s/a.x",
		"!c.* *.x":          "s/a.x s/t/c.x",
		"!t":                "s/a.x s/b.y",
		"!t/":               "s/a.x s/b.y s/u/t",
		"s/*.x":             "s/a.x",
		"/s/t/**":           "s/t/c.x s/t/d.z",
		"t/**":              "",
		"!**/t/** s/t/d.z ": "s/t/d.z",
	} {
		lister := &folder.Lister{}
		for text := range strings.FieldsSeq(globs) {
			glob, err := folder.ParseGlob(text)
			if err != nil {
				t.Fatal(err)
			}
			lister.Globs = append(lister.Globs, glob)
		}
		expect(t, lister, "s", want)
	}
	for _, text := range []string{"", "!", "[a", "{a,b", `a\`} {
		if _, err := folder.ParseGlob(text); err == nil {
			t.Errorf("%q is taken as a glob", text)
		}
	}
}
