using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Receiver.Guide.Spi.Forms;

/// <summary>
/// Copies what is clear in a document into a tree in the 3.3 namespace whose values all have their one written form,
/// and warns about the rest.
/// </summary>
internal sealed class Conformer(Dialect dialect, WarningList warnings)
{
    public XElement? Copy(XElement source)
    {
        string name = source.Name.LocalName;
        ElementRule rule = SpiSchema.Elements[name];
        var copy = new XElement(SpiSchema.Namespace + name);
        if (!CopyAttributes(source, rule, copy) || !CopyChildren(source, rule, copy))
        {
            return null;
        }

        if (rule.Text != null)
        {
            string text = string.Concat(source.Nodes().OfType<XText>().Select(part => part.Value));
            if (Read(source, name, text, rule.Text, "ignored") is not string value)
            {
                return null;
            }

            copy.Add(value.Length == 0 ? null : value);
        }

        if (name == "geolocation")
        {
            MarkIfIncomplete(source, copy);
        }

        return copy;
    }

    // Leaving out what cannot be read must not lift a bar.
    private void MarkIfIncomplete(XElement source, XElement copy)
    {
        bool lostAllow = source.Attribute("allow") != null && copy.Attribute("allow") == null;
        if (lostAllow)
        {
            copy.SetAttributeValue("allow", "false");
        }

        if (lostAllow || Areas(copy) < Areas(source))
        {
            copy.SetAttributeValue(SpiSchema.Incomplete, "true");
        }

        int Areas(XElement parent) =>
            parent.Elements().Count(child => dialect.Owns(child.Name.Namespace) && child.Name.LocalName != "point");
    }

    // A binary object can hold characters that XML cannot.
    private static string XmlSafe(string text) => text.All(XmlConvert.IsXmlChar)
        ? text
        : string.Concat(text.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    private string? Read(XObject where, string what, string text, ValueRule rule, string otherwise)
    {
        text = XmlSafe(text.Trim());
        string? value = rule.Read(text, out string? mended);
        if (value == null || mended != null)
        {
            string quoted = text.Length > 60 ? $"{text[..57]}..." : text;
            warnings.Add(where, $"{what} \"{quoted}\" {(value == null ? $"is not {rule.Expected}; {otherwise}" : mended)}");
        }

        return value;
    }

    private bool CopyAttributes(XElement source, ElementRule rule, XElement copy)
    {
        string name = source.Name.LocalName;
        foreach (AttributeRule known in rule.Attributes)
        {
            string otherwise = known.Need == Need.Essential ? $"the {name} is ignored" : "ignored";
            string? value = null;
            if (source.Attribute(known.Name) is XAttribute attribute)
            {
                value = Read(attribute, $"{name} {known.Name.LocalName}", attribute.Value, known.Value, otherwise);
                copy.SetAttributeValue(known.Name, value);
            }
            else if (known.Need == Need.Essential || (known.Need == Need.Required && dialect.IsStrict))
            {
                warnings.Add(source, $"{name} has no {known.Name}{(known.Need == Need.Essential ? "; ignored" : "")}");
            }

            if (value == null && known.Need == Need.Essential)
            {
                return false;
            }
        }

        foreach (XAttribute other in source.Attributes())
        {
            XNamespace space = other.Name.Namespace;
            if (other.IsNamespaceDeclaration || space == XmlSchema.InstanceNamespace
                || rule.Attributes.Any(known => known.Name == other.Name))
            {
                continue;
            }

            if (rule.TakesAttributes && other.Name == SpiSchema.Lang)
            {
                copy.SetAttributeValue(other.Name, Read(other, $"{name} lang", other.Value, SpiValues.LanguageTag, "ignored"));
            }
            else if (rule.TakesAttributes && !dialect.Owns(space))
            {
                copy.Add(space == XNamespace.Xml ? null : new XAttribute(other));
            }
            else if (dialect.IsStrict)
            {
                warnings.Add(other, $"{name} has an unknown attribute {other.Name.LocalName}; ignored");
            }
        }

        return true;
    }

    private bool CopyChildren(XElement source, ElementRule rule, XElement copy)
    {
        string parent = source.Name.LocalName;
        ChildRule? previous = null;
        int seen = 0;
        foreach (XElement child in source.Elements())
        {
            string name = child.Name.LocalName;
            if (!dialect.Owns(child.Name.Namespace) || rule.Child(name) is not ChildRule known)
            {
                copy.Add(CopyUnknown(child, parent, rule));
                continue;
            }

            int bit = 1 << Array.IndexOf(rule.Children, known);
            if (dialect.IsStrict && known.Rank < previous?.Rank)
            {
                warnings.Add(child, $"{name} should come before {previous.Name} in {parent}");
            }

            if (dialect.IsStrict && known.Single && (seen & bit) != 0)
            {
                warnings.Add(child, $"{parent} has more than one {name}");
            }

            previous = known;
            if (Copy(child) is XElement copied)
            {
                seen |= bit;
                copy.Add(copied);
            }
        }

        foreach (ChildRule missing in rule.Children.Where(
            (known, index) => known.Need != Need.Optional && (seen & (1 << index)) == 0))
        {
            if (missing.Need == Need.Essential)
            {
                warnings.Add(source, $"{parent} has no {missing.Name}; ignored");
                return false;
            }

            if (dialect.IsStrict)
            {
                warnings.Add(source, $"{parent} has no {missing.Name}");
            }
        }

        if (dialect.IsStrict && rule.Text == null
            && source.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value)))
        {
            warnings.Add(source, $"{parent} holds text; ignored");
        }

        return true;
    }

    private XElement? CopyUnknown(XElement child, string parent, ElementRule rule)
    {
        string name = child.Name.LocalName;
        bool isOwn = dialect.Owns(child.Name.Namespace);
        if (isOwn && SpiSchema.LaterElements.Contains(name) && rule.Text == null)
        {
            if (!dialect.IsLater)
            {
                warnings.Add(child, $"{name} belongs to a later version than the document's namespace");
            }

            return new XElement(
                SpiSchema.Namespace + name, child.Attributes().Where(a => !a.IsNamespaceDeclaration), child.Nodes());
        }

        if (!isOwn && rule.TakesElements)
        {
            return new XElement(child);
        }

        if (dialect.IsStrict || (isOwn && !LegacyForm.RemovedElements.Contains(name)))
        {
            warnings.Add(child, $"{name} does not belong in {parent}; ignored");
        }

        return null;
    }
}
