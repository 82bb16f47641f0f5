"""What every other package needs: errors and questions, files, progress and compiling."""
