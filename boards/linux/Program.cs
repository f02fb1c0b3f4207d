using Receiver.Boards.Linux;
using Receiver.Hal.Linux.Lines;

using var log = new Log(Line.StandardError());
return CommandLine.Run(args, log.Warn, (board, onlyChecks) => onlyChecks ? Startup.Check(board, log) : Startup.Run(board, log));
