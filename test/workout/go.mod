module example.com/workout

go 1.21
