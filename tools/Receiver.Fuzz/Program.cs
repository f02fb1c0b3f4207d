using Receiver.Fuzz;
using Receiver.Fuzz.Targets;

switch (args)
{
    case ["list"]:
        Console.WriteLine(string.Join('\n', Target.Names));
        return 0;
    case ["instrument", string folder]:
        Campaign.Instrument(folder);
        return 0;
    case ["seed", string name, string folder] when Target.Names.Contains(name):
        Campaign.WriteSeeds(Target.Create(name), folder);
        return 0;
    case ["fuzz", string name, string findings] when Target.Names.Contains(name):
        Campaign.Fuzz(name, findings);
        return 0;
    case ["replay", string name, .. string[] paths] when Target.Names.Contains(name) && paths.Length > 0
        && paths.All(Path.Exists):
        return Campaign.Replay(Target.Create(name), paths) ? 0 : 1;
    default:
        Console.Error.WriteLine(
            "usage: list | instrument FOLDER | seed TARGET FOLDER | fuzz TARGET FOLDER | replay TARGET PATH...");
        Console.Error.WriteLine($"targets: {string.Join(' ', Target.Names)}");
        return 2;
}
