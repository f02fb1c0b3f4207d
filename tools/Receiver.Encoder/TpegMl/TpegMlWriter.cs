using System.Text;
using System.Xml;
using System.Xml.Linq;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>
/// Writes a stream as one tpegML document, holding one component at a time. A message or table that the schemas have no
/// form for is written as its bytes, which they allow.
/// </summary>
internal sealed class TpegMlWriter : IDisposable
{
    private static readonly XNamespace Sfw = TpegMl.Framework;

    private readonly XmlWriter _xml;
    private readonly Action<string> _warn;
    private readonly HashSet<string> _warned = [];
    private readonly XmlMessageWriter _messageWriter = new();
    private readonly List<XElement> _messages = [];
    private XmlComponent _component = XmlComponent.OfSni(StreamListener.NoSid);
    private bool _isFrameOpen;
    private bool _hasFrame;

    public TpegMlWriter(Stream output, Action<string> warn)
    {
        _warn = warn;
        _xml = XmlWriter.Create(output, new XmlWriterSettings
        {
            Indent = true,
            Encoding = new UTF8Encoding(false),
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        });
        _xml.WriteStartElement("sfw", "TPEGDocument", Sfw.NamespaceName);
        _xml.WriteAttributeString("xmlns", "xsi", null, TpegMl.Instance.NamespaceName);
        string[] schemas =
        [
            "SNI_3_3", CommonLayouts.TypesSchema, CommonLayouts.ManagementSchema,
            .. Application.All.SelectMany(application => SchemasIn(application.Message)),
        ];
        foreach (string schema in schemas.Distinct())
        {
            _xml.WriteAttributeString("xmlns", TpegMl.PrefixOf(schema), null, TpegMl.NamespaceOf(schema).NamespaceName);
        }

        // A recording need not hold all that its service has.
        _xml.WriteAttributeString("version", Sfw.NamespaceName, "1");
        _xml.WriteAttributeString("docType", Sfw.NamespaceName, "partialRepository");
    }

    public void WriteDirectory(IReadOnlyList<int> sids)
    {
        EndFrame();
        if (sids.Count > 0)
        {
            _hasFrame = true;
            new XElement(Sfw + "TransportFrame", new XElement(Sfw + "StreamDirectory", sids.Select(Sid))).WriteTo(_xml);
        }
    }

    public void WriteSni(SniComponent component)
    {
        if (_component.Scid != 0 || _component.Sid != component.Sid)
        {
            Begin(XmlComponent.OfSni(component.Sid));
        }

        if (XmlSniWriter.ToElement(component) is XElement element)
        {
            Add("sni:SNI1Template", [element]);
        }
        else
        {
            Warn($"SNI component {(int)component.Id} is written as bytes: the tpegML schema has no form for what it holds");
            Add(SniWriter.Item(component.Id, component.Data[component.Offset..(component.Offset + component.Length)]));
        }
    }

    /// <summary>Takes each component: that of the SNI after its tables, any other before its messages.</summary>
    public void BeginComponent(Component component) => Begin(new XmlComponent(
        component.Sid, component.Scid, component.ApplicationId, component.ContentId, component.OriginatorSid,
        component.GroupPriority, component.Service.CharacterEncoding));

    /// <summary>Takes a message, master or part as it was sent.</summary>
    public void WriteMessage(Message message)
    {
        Application application = message.Application;
        List<XElement>? elements = application.XmlOptions is [] ? null : _messageWriter.Write(message);
        if ((elements == null || _messageWriter.Misfit != null) && BytesOnAir(message) is byte[] bytes)
        {
            if (elements != null)
            {
                Warn($"a {application.Name} message is written as bytes: the tpegML schema refuses {_messageWriter.Misfit}");
            }

            Add(bytes);
        }
        else if (elements != null)
        {
            foreach (string name in _messageWriter.LeftOut)
            {
                Warn($"\"{name}\" is left out of {application.Name} messages: the tpegML schema has no element for it");
            }

            Add($"{TpegMl.PrefixOf(application.Message.Schema!)}:{application.Name}Message", elements);
        }
        else
        {
            Warn($"a {application.Name} message is left out: it has neither a tpegML form nor a binary one");
        }
    }

    public void EndFrame()
    {
        EndComponent();
        if (_isFrameOpen)
        {
            _xml.WriteEndElement();
            _xml.WriteEndElement();
            _xml.WriteEndElement();
            _isFrameOpen = false;
        }
    }

    public void End()
    {
        EndFrame();
        if (!_hasFrame)
        {
            new XElement(Sfw + "TransportFrame").WriteTo(_xml);
        }

        _xml.WriteEndElement();
        _xml.WriteWhitespace("\n");
    }

    public void Flush()
    {
        EndComponent();
        _xml.Flush();
    }

    public void Dispose() => _xml.Dispose();

    private static IEnumerable<string> SchemasIn(Layout layout) =>
    [
        .. layout.Schema == null ? [] : (string[])[layout.Schema],
        .. layout.Attributes.Concat(layout.Children).Select(field => field.Layout).OfType<Layout>().SelectMany(SchemasIn),
    ];

    private static XElement Sid(int sid) => new(Sfw + "SID", TpegMl.Sid(sid));

    private byte[]? BytesOnAir(Message message)
    {
        if (!message.Application.IsInDocuments)
        {
            return message.Data[message.Header.Whole.Start..message.Header.Whole.End];
        }

        try
        {
            return new MessageEncoder(_component.CharacterEncoding)
                .Encode(Application.Find(message.Application.Id)!, SentBytes.LineOf(message));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Begin(XmlComponent next)
    {
        if (next.Sid != _component.Sid)
        {
            EndFrame();
        }

        EndComponent();
        _component = next;
    }

    private void Add(string type, List<XElement> content) =>
        _messages.Add(new XElement(Sfw + "ApplicationRootMessageML", new XAttribute(TpegMl.Instance + "type", type), content));

    private void Add(byte[] bytes) => _messages.Add(new XElement(
        Sfw + "ApplicationRootMessageBin", new XAttribute(Sfw + "byteSize", bytes.Length), Convert.ToBase64String(bytes)));

    private void EndComponent()
    {
        if (_messages.Count == 0)
        {
            return;
        }

        if (!_isFrameOpen)
        {
            (_isFrameOpen, _hasFrame) = (true, true);
            _xml.WriteStartElement("TransportFrame", Sfw.NamespaceName);
            _xml.WriteStartElement("ServiceData", Sfw.NamespaceName);
            Sid(_component.Sid).WriteTo(_xml);
            _xml.WriteStartElement("ServiceComponentMultiplex", Sfw.NamespaceName);
        }

        _component.Around(_messages).WriteTo(_xml);
        _messages.Clear();
    }

    private void Warn(string warning)
    {
        if (_warned.Add(warning))
        {
            _warn(warning);
        }
    }
}
