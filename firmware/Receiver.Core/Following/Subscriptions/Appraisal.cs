using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>How much of the wanted content a service can deliver here and now.</summary>
internal sealed class Appraisal
{
    private readonly FastTuningRows _rows = new();

    /// <summary>Whether the service shares an ACID with the wanted content, or is a regional edition of it.</summary>
    public bool Matches { get; set; }

    /// <summary>Whether it has any component of the wanted content's providers.</summary>
    public bool IsFromProvider { get; set; }

    /// <summary>Whether each of those has an SCID that the wanted content has had.</summary>
    public bool KeepsScids { get; set; }

    /// <summary>
    /// Components that are unreadable or about another area count too, but together less than one that is usable.
    /// </summary>
    public int Worth { get; set; }

    /// <summary>Its worth if the car were inside its coverage.</summary>
    public int FullWorth { get; private set; }

    public bool IsUsable => Worth >= WorthScale.Usable;

    /// <summary>Why a wanted component of it counted less, if one did.</summary>
    public Refusal Shortfall { get; set; }

    public void Weigh(Service service, bool isRegional, WantedContent wanted, WorthScale scale)
    {
        Matches = false;
        KeepsScids = true;
        IsFromProvider = wanted.Sid == service.Sid || wanted.Sid == StreamListener.NoSid;
        Shortfall = Refusal.None;
        int usable = 0;
        int elsewhere = 0;
        int unreadable = 0;
        int elsewhereCount = 0;
        for (_rows.Open(service); _rows.Next();)
        {
            if (!wanted.Takes(_rows, service.Sid, isRegional))
            {
                continue;
            }

            Matches |= wanted.IndexOf(_rows) >= 0 || (isRegional && wanted.HasApplication(_rows.ApplicationId));
            IsFromProvider = true;
            KeepsScids &= wanted.HasHomeScid(_rows.Scid);
            if (!scale.IsContent(service, _rows))
            {
                continue;
            }

            Refusal hindrance = scale.Hindrance(service, _rows);
            if (hindrance != Refusal.None && Shortfall != Refusal.OutOfCoverage)
            {
                Shortfall = hindrance;
            }

            if (hindrance is Refusal.Encrypted or Refusal.OffAir)
            {
                continue;
            }

            if (!scale.IsReadable(service, _rows))
            {
                unreadable++;
            }
            else if (hindrance == Refusal.None)
            {
                usable += WorthScale.WorthOf(_rows);
            }
            else
            {
                elsewhere += WorthScale.WorthOf(_rows);
                elsewhereCount++;
            }
        }

        Worth = usable + Numbers.Min(unreadable + elsewhereCount, WorthScale.Usable - 1);
        FullWorth = usable + elsewhere + Numbers.Min(unreadable, WorthScale.Usable - 1);
    }
}
