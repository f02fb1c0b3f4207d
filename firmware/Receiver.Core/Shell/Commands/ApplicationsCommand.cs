using Receiver.Core.Following;

namespace Receiver.Core.Shell.Commands;

internal sealed class ApplicationsCommand(ApplicationList list) : ConsoleCommand(
    "applications", "[NAME [VERSION] ...]", "Shows or says what the head unit reads: applications tec 3 eaw")
{
    private readonly ApplicationList _given = new();

    public override string? Run(ConsoleArguments arguments)
    {
        if (arguments.IsAtEnd)
        {
            return null;
        }

        _given.Clear();
        while (!arguments.IsAtEnd)
        {
            int applicationId = TakeApplication(arguments);
            if (applicationId == Applications.Unknown)
            {
                return "unknown application; give a name such as tec, or aid and its number";
            }

            int version = arguments.TakeNumber(out int number) ? number : ApplicationList.AnyVersion;
            if (version > byte.MaxValue || !_given.Add(applicationId, version))
            {
                return "give at most 16 applications, with versions up to 255";
            }
        }

        list.Clear();
        for (int i = 0; i < _given.Count; i++)
        {
            list.Add(_given.ApplicationAt(i), _given.VersionAt(i));
        }

        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index < list.Count)
        {
            output.Begin("application").Application(list.ApplicationAt(index));
            if (list.VersionAt(index) != ApplicationList.AnyVersion)
            {
                output.Number("majorVersion", list.VersionAt(index));
            }
        }

        return index < list.Count;
    }

    private static int TakeApplication(ConsoleArguments arguments) =>
        arguments.Take("tec") ? Applications.Tec
        : arguments.Take("tfp") ? Applications.Tfp
        : arguments.Take("pki") ? Applications.Pki
        : arguments.Take("eaw") ? Applications.Eaw
        : arguments.Take("aid") && arguments.TakeNumber(out int number) && number is > 0 and <= ushort.MaxValue ? number
        : Applications.Unknown;
}
