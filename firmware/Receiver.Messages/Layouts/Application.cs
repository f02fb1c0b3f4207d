using Receiver.Core;
using Receiver.Messages.Content;

namespace Receiver.Messages.Layouts;

/// <summary>Which management container a message starts with, ISO/TS 18234-7 B.4. The values are PKI's component ids.</summary>
internal enum MessageRole : byte
{
    None,
    Whole,
    Master,
    Part,
}

/// <summary>An application that we decode: the version that its layout describes, and how its typed content is made.</summary>
internal sealed class Application(int id, int majorVersion, int minorVersion, Layout message, Func<Element, MessageContent> read)
{
    public const int MessageId = 0;

    public static readonly Application[] All =
    [
        new(Applications.Pki, 1, 0, PkiLayouts.Message, root => new ParkingSite(root)) { HasParts = true },
        new(Applications.Tec, 3, 4, TecLayouts.Message, root => new TrafficEvent(root)) { XmlOptions = TecLayouts.Management },
        new(Applications.Tfp, 1, 1, TfpLayouts.Message, root => new TrafficFlow(root)) { XmlOptions = TfpLayouts.Management },
        new(Applications.Eaw, 1, 1, EawLayouts.Message, root => new Warning(root)),
    ];

    private Application? _inDocuments;

    public int Id => id;

    public int MajorVersion => majorVersion;

    public int MinorVersion => minorVersion;

    public Layout Message => message;

    public bool HasParts { get; private init; }

    public string Name => Applications.Name(Id)!;

    /// <summary>The tpegML elements for a whole message's management, a master's and a part's, as far as it has them.</summary>
    public string[] XmlOptions { get; private init; } = [];

    /// <summary>Whether messages are held as <see cref="Layout.InDocuments"/> says, with texts in UTF-8.</summary>
    public bool IsInDocuments { get; private init; }

    /// <summary>This application as it is read from tpegML.</summary>
    public Application InDocuments => IsInDocuments ? this : LazyInitializer.EnsureInitialized(ref _inDocuments, ForDocuments);

    public static Application? Find(int applicationId, bool inDocuments = false)
    {
        foreach (Application application in All)
        {
            if (application.Id == Applications.WithoutTestFlag(applicationId))
            {
                return inDocuments ? application.InDocuments : application;
            }
        }

        return null;
    }

    public static Layout ManagementOf(MessageRole role) => role switch
    {
        MessageRole.Master => CommonLayouts.MasterManagement,
        MessageRole.Part => CommonLayouts.PartManagement,
        _ => CommonLayouts.Management,
    };

    public MessageRole RoleOf(int componentId) =>
        componentId >= 1 && componentId <= (int)(HasParts ? MessageRole.Part : MessageRole.Whole)
            ? (MessageRole)componentId
            : MessageRole.None;

    public MessageContent CreateContent(Element root) => read(root);

    private Application ForDocuments()
    {
        bool hasParts = HasParts || XmlOptions.Length == (int)MessageRole.Part;
        Layout layout = Message.InDocuments.Freeing(childId => hasParts && childId <= (int)MessageRole.Part);
        return new(Id, MajorVersion, MinorVersion, layout, read)
        {
            HasParts = hasParts,
            XmlOptions = XmlOptions,
            IsInDocuments = true,
        };
    }
}
