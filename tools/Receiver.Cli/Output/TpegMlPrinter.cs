using System.Text;
using System.Xml;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder;
using Receiver.Messages;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>The SNI as one XML document. Each component is an element SNI1Template of ISO/TS 21219-9 Annex B.</summary>
internal sealed class TpegMlPrinter : Printer
{
    private readonly Terminal _terminal;
    private readonly XmlWriter _xml;
    private readonly HashSet<SniId> _leftOut = [];
    private int _sid = NoSid;

    public TpegMlPrinter(Terminal terminal, PrintOptions options)
        : base(options)
    {
        _terminal = terminal;
        _xml = XmlWriter.Create(terminal.Output, new XmlWriterSettings
        {
            Indent = true,
            Encoding = new UTF8Encoding(false),
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        });
        _xml.WriteStartElement("TPEGDocument", TpegMl.Framework);
        _xml.WriteAttributeString("xmlns", "sni", null, TpegMl.Sni);
    }

    public override void Flush() => _xml.Flush();

    public override void Dispose() => _xml.Dispose();

    protected override void PrintSni(SniComponent component)
    {
        if (component.Sid != _sid)
        {
            EndService();
            _sid = component.Sid;
            _xml.WriteStartElement("ServiceData", TpegMl.Framework);
            _xml.WriteElementString("SID", TpegMl.Framework, ServiceId.Format(_sid));
        }

        if (TpegMlWriter.ToElement(component) is { } element)
        {
            element.WriteTo(_xml);
        }
        else if (_leftOut.Add(component.Id))
        {
            _terminal.Warn($"SNI component {(int)component.Id} is left out: the tpegML schema has no form for what it holds");
        }
    }

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive)
    {
        EndService();
        _xml.WriteEndElement();
        _xml.WriteWhitespace("\n");
    }

    private void EndService()
    {
        if (_sid != NoSid)
        {
            _xml.WriteEndElement();
        }
    }
}
