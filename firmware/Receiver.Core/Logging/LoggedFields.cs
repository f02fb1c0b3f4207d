using System;

namespace Receiver.Core.Logging;

/// <summary>Numbers of which a record holds only those that have changed, each behind its index.</summary>
internal sealed class LoggedFields(LogWriter log, int count)
{
    private readonly int[] _logged = new int[count];
    private int _next;
    private bool _hasChanged;

    /// <summary>At a checkpoint a reader takes all to be 0.</summary>
    public void Forget() => Array.Clear(_logged, 0, _logged.Length);

    /// <summary>Adds the next field to the record that has been begun.</summary>
    public LoggedFields Add(int value)
    {
        if (_logged[_next] != value)
        {
            _logged[_next] = value;
            _hasChanged = true;
            log.Number(_next).Number(value);
        }

        _next++;
        return this;
    }

    /// <summary>Ends the record, or drops it if nothing has changed.</summary>
    public void End()
    {
        if (_hasChanged)
        {
            log.End();
        }

        _next = 0;
        _hasChanged = false;
    }
}
