using System.Xml;

namespace Receiver.IO.Xml;

/// <summary>Passes a document on unchanged, except that a name beyond the budget is read as "unnamed".</summary>
internal sealed class BudgetedReader(XmlReader inner, NameBudget budget) : XmlReader, IXmlLineInfo
{
    private const string Unnamed = NameBudget.Unnamed;

    // The attributes of one element must keep different names.
    private int _attribute;

    /// <summary>The line of the first name that was replaced; 0 if none was.</summary>
    public int FirstUnnamedLine { get; private set; }

    public override string LocalName
    {
        get
        {
            if (budget.Admits(inner.LocalName))
            {
                return inner.LocalName;
            }

            if (FirstUnnamedLine == 0)
            {
                FirstUnnamedLine = LineNumber;
            }

            return inner.NodeType == XmlNodeType.Attribute ? $"{Unnamed}{_attribute}" : Unnamed;
        }
    }

    public int LineNumber => ((IXmlLineInfo)inner).LineNumber;

    public int LinePosition => ((IXmlLineInfo)inner).LinePosition;

    public override int AttributeCount => inner.AttributeCount;

    public override string BaseURI => inner.BaseURI;

    public override int Depth => inner.Depth;

    public override bool EOF => inner.EOF;

    public override bool IsEmptyElement => inner.IsEmptyElement;

    public override string NamespaceURI => inner.NamespaceURI;

    public override XmlNameTable NameTable => inner.NameTable;

    public override XmlNodeType NodeType => inner.NodeType;

    public override string Prefix => inner.Prefix;

    public override ReadState ReadState => inner.ReadState;

    public override string Value => inner.Value;

    public override bool MoveToFirstAttribute()
    {
        _attribute = 1;
        return inner.MoveToFirstAttribute();
    }

    public override bool MoveToNextAttribute()
    {
        _attribute++;
        return inner.MoveToNextAttribute();
    }

    public bool HasLineInfo() => true;

    public override string GetAttribute(int i) => inner.GetAttribute(i);

    public override string? GetAttribute(string name) => inner.GetAttribute(name);

    public override string? GetAttribute(string name, string? namespaceURI) => inner.GetAttribute(name, namespaceURI);

    public override string? LookupNamespace(string prefix) => inner.LookupNamespace(prefix);

    public override bool MoveToAttribute(string name) => inner.MoveToAttribute(name);

    public override bool MoveToAttribute(string name, string? ns) => inner.MoveToAttribute(name, ns);

    public override bool MoveToElement() => inner.MoveToElement();

    public override bool Read() => inner.Read();

    public override bool ReadAttributeValue() => inner.ReadAttributeValue();

    public override void ResolveEntity() => inner.ResolveEntity();
}
