using Receiver.Encoder.Rules;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Decides which faults of a source end the work and which are warnings, and keeps the warnings few.</summary>
internal sealed class Remarks(Action<string>? warn = null)
{
    public const int MostWarnings = 100;

    private const int MostOfAKind = 5;

    private readonly Dictionary<string, int> _kinds = [];
    private SourceRules? _rules;
    private int _count;

    /// <summary>Whether what cannot be encoded is left out with a warning, instead of being an error.</summary>
    public bool IsLenient { get; init; }

    /// <summary>Whether to warn of what the standards forbid.</summary>
    public bool ChecksRules { get; init; } = true;

    /// <summary>Null if nobody would be told of a broken rule.</summary>
    public SourceRules? Rules => ChecksRules && warn != null ? _rules ??= new SourceRules(this) : null;

    /// <summary>Ends the errors that being lenient would avoid.</summary>
    public string Cure { get; init; } = "";

    /// <summary>How many messages <see cref="Attempt"/> has left out.</summary>
    public long LostMessages { get; private set; }

    public void Warn(string warning) => Warn(warning, warning);

    public void Warn(JsonField at, string problem) => Warn($"{at.Name} {problem}", at.Error(problem).Message);

    /// <summary>For what can be encoded, and is, though it breaks a rule.</summary>
    public void Warn(JsonField at, Breach breach) =>
        Warn(breach.Rule.Name, at.Error($"{breach.Text} ({breach.Rule.Name}, {breach.Rule.Clause})").Message);

    /// <summary>For what cannot be encoded. If this returns, the caller does as <paramref name="outcome"/> says.</summary>
    public void Lost(JsonField at, string problem, string outcome = "it is left out")
    {
        if (!IsLenient)
        {
            throw at.Error(problem + Cure);
        }

        Warn(at, $"{problem}; {outcome}");
    }

    /// <summary>For a fault in the form of a file, around its messages. If this returns, the caller does as it says.</summary>
    public void Fault(string problem, string outcome) =>
        Warn(IsLenient ? $"{problem}; {outcome}" : throw new InputException(problem));

    /// <summary>Does the work for one message or table, whose failure need not cost the others.</summary>
    public void Attempt(string what, Action work)
    {
        try
        {
            work();
        }
        catch (InputException error) when (IsLenient)
        {
            LostMessages += what == "message" ? 1 : 0;
            Warn($"{error.Message}; the {what} is left out");
        }
    }

    private void Warn(string kind, string warning)
    {
        int seen = _kinds.GetValueOrDefault(kind) + 1;
        if (_count == MostWarnings || seen > MostOfAKind)
        {
            return;
        }

        _kinds[kind] = seen;
        warn?.Invoke(++_count == MostWarnings ? $"{warning} (further warnings are not shown)"
            : seen == MostOfAKind ? $"{warning} (further ones like it are not shown)"
            : warning);
    }
}
