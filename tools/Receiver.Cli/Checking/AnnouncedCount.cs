using Receiver.Encoder.Rules;
using Receiver.Recordings;

namespace Receiver.Cli.Checking;

/// <summary>
/// Compares a component's messages with the number in SIT1, for each stretch of time in which that stays the same. Nothing marks
/// a carousel's rounds, and messages come and go, so a difference is an error only once repeats have proved it. The standards do
/// not say whether parts count, so either reading passes.
/// </summary>
internal sealed class AnnouncedCount(Findings findings)
{
    private const int ProvingSendings = 3;

    private long? _announced;
    private Place? _place;
    private int _stretch = 1;
    private long _heard;
    private long _heardOften;
    private long _heardWithoutParts;
    private long _heardAgainSinceExcess;
    private bool _isExcessProven;
    private bool _isSettled;
    private (string Text, Place Place)? _doubt;

    public void Announce(long number, Place place)
    {
        if (number != _announced)
        {
            Restart();
            (_announced, _place) = (number, place);
        }
    }

    public void Add(SentMessage message, bool isPart, Place place)
    {
        if (_announced is not long announced)
        {
            return;
        }

        if (message.Stretch != _stretch)
        {
            _heard++;
            _heardWithoutParts += isPart ? 0 : 1;
            (message.Stretch, message.SendingsInStretch) = (_stretch, 0);
            message.IsProofOfExcess = !isPart && _heardWithoutParts <= announced + 1;
            _isExcessProven |= _heardWithoutParts > announced && place.Frame != null && place.Frame == _place!.Frame;
        }
        else if (message.IsProofOfExcess && _heardWithoutParts > announced)
        {
            // If all that made up one too many come again, they were in the carousel together.
            message.IsProofOfExcess = false;
            _isExcessProven |= ++_heardAgainSinceExcess > announced;
        }

        _heardOften += ++message.SendingsInStretch == ProvingSendings ? 1 : 0;
    }

    /// <summary>Ends the stretch. The next starts with the next SIT1.</summary>
    public void Restart()
    {
        if (_announced is long announced)
        {
            Judge(announced);
        }

        _stretch++;
        (_announced, _heard, _heardOften, _heardWithoutParts, _heardAgainSinceExcess) = (null, 0, 0, 0, 0);
    }

    public void Finish()
    {
        Restart();
        if (!_isSettled && _doubt is var (text, place))
        {
            findings.Add(Rule.Sit1Unconfirmed, text, place);
        }
    }

    private static string Claim(long announced) => $"SIT1 announces {Wording.Count(announced, "message")}";

    private void Judge(long announced)
    {
        if (_isExcessProven || (_heard < announced && _heard > 0 && _heardOften == _heard))
        {
            _isSettled = true;
            findings.Add(Rule.Sit1Count, $"{Claim(announced)}, and the carousel has {_heard}", _place!);
        }
        else if (announced >= _heardWithoutParts && announced <= _heard)
        {
            _isSettled = true;
        }
        else if (_heard < announced || _heardOften == 0)
        {
            _doubt ??= ($"{Claim(announced)}, and {_heard} came; the recording is too short to be sure", _place!);
        }

        _isExcessProven = false;
    }
}
