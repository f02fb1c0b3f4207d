using System;
using System.Text;

namespace Receiver.Core.Shell;

public sealed partial class ConsoleArguments
{
    /// <summary>The words that are left, as they were typed.</summary>
    internal string[] TakeWords()
    {
        string rest = Encoding.ASCII.GetString(_line, _at, _end - _at);
        _at = _wordEnd = _end;
        return rest.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
