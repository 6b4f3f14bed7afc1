build:
	go build -o bin/earley ./cmd/earley
