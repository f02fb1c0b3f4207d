using System.Text.Unicode;
using Receiver.Core;
using Receiver.Core.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder.Rules;

/// <summary>Holds each value and component of a decoded message against its layout, in which the limits stand.</summary>
internal sealed class ValueRules(Breaches found)
{
    // A coordinate's steps do not meet 90 degrees exactly.
    private const long PoleMicrodegrees = 90_001_000;

    private readonly TimeRules _times = new(found);
    private MessageTree _tree = new();

    public void Check(MessageTree tree, Application application)
    {
        _tree = tree;
        CheckMembers(0, application.Message, isParking: application.Id == Applications.Pki);
    }

    /// <param name="parent">The node of a message, component, structure or list.</param>
    /// <param name="layout">That of the nearest of them which is no list.</param>
    /// <param name="isParking">Whether it is part of PKI, the one application whose standard we have.</param>
    /// <returns>How many members or items it has.</returns>
    private int CheckMembers(int parent, Layout layout, bool isParking)
    {
        Node[] nodes = _tree.Nodes;
        int count = 0;
        for (int at = parent + 1; at < nodes[parent].End; at = nodes[at].End, count++)
        {
            ref Node node = ref nodes[at];
            if (node.Field.Layout is not Layout inner)
            {
                CheckValue(at, parent, layout, isParking);
            }
            else if (node.Place == Place.List)
            {
                CheckList(at, layout, isParking);
            }
            else
            {
                CheckStructure(at, inner);
                CheckMembers(at, inner, isParking && !inner.IsLocation);
            }
        }

        return count;
    }

    private void CheckStructure(int at, Layout layout)
    {
        var structure = new Element(_tree, at);
        if (layout.NeedsAValue)
        {
            _times.CheckCompound(structure, isEmpty: _tree.Nodes[at].End == at + 1);
        }

        foreach (Field child in layout.Children)
        {
            if (child.FewestItems > 0 && !structure[child.Name].Exists)
            {
                CheckCount(child, 0);
            }
        }
    }

    private void CheckList(int list, Layout layout, bool isParking) =>
        CheckCount(_tree.Nodes[list].Field, CheckMembers(list, layout, isParking));

    private void CheckCount(Field field, int count)
    {
        if (count < field.FewestItems)
        {
            string state = count == 0 ? "empty" : "too short";
            found.Add(Rule.ItemCount, $"\"{field.Name}\" is {state}; the standard demands at least {field.FewestItems} of them");
        }
    }

    private void CheckValue(int at, int parent, Layout layout, bool isParking)
    {
        ref Node node = ref _tree.Nodes[at];
        Field field = node.Field;
        switch (field.Kind)
        {
            case FieldKind.Structure or FieldKind.Bytes:
                CheckExtra(at, parent, layout, isParking);
                break;
            case var _ when node.Place == Place.List:
                CheckList(at, layout, isParking);
                break;
            case FieldKind.Code or FieldKind.SubCode when field.Table!.WordOf((int)node.Value) == null:
                found.Add(Rule.UnknownCode, $"\"{field.Name}\" is {node.Value & 0xFF}, which its table lacks");
                break;
            case FieldKind.Latitude or FieldKind.LatitudeStep when Math.Abs(node.Value) > PoleMicrodegrees:
                found.Add(Rule.BeyondThePole, $"\"{field.Name}\" lies beyond the pole");
                break;
            case FieldKind.ShortString or FieldKind.LongString
                when _tree.CharacterEncoding == TextDecoder.Utf8 && !Utf8.IsValid(new Element(_tree, at).Bytes):
                found.Add(Rule.InvalidText, $"a text in \"{NameOf(parent)}\" is not UTF-8, which GST1 promises");
                break;
            case FieldKind.Time:
                _times.CheckStop(new Element(_tree, at), new Element(_tree, parent));
                break;
            case var _ when field.Allowed is var (least, greatest) && (node.Value < least || node.Value > greatest):
                found.Add(Rule.OutOfRange, $"\"{field.Name}\" is {node.Value}; the standard allows {least} to {greatest}");
                break;
        }
    }

    private void CheckExtra(int at, int parent, Layout layout, bool isParking)
    {
        Field field = _tree.Nodes[at].Field;
        if (ReferenceEquals(field, Extras.UndecodedComponents))
        {
            found.Add(Rule.MalformedMessage, $"a component in \"{NameOf(parent)}\" is longer than the room that it has");
        }
        else if (ReferenceEquals(field, Extras.UndecodedAttributes) && at == parent + 1)
        {
            // The tree keeps no attribute of a block that ends too soon. Our copy of the standard lacks one layout.
            bool isSure = isParking && NameOf(parent) != "parkingSpecification";
            found.Add(
                isSure ? Rule.MalformedMessage : Rule.UnreadableAttributes,
                $"the attributes of \"{NameOf(parent)}\" do not fit their length");
        }
        else if (ReferenceEquals(field, Extras.UndecodedAttributes) || ReferenceEquals(field, Extras.UnknownAttributes))
        {
            found.Add(Rule.UnknownContent, $"\"{NameOf(parent)}\" has unknown attributes, which were not checked");
        }
        else if (ReferenceEquals(field, Extras.UnknownComponents))
        {
            CheckUnknownComponents(new Element(_tree, at), NameOf(parent), layout);
        }
        else if (field.Kind == FieldKind.Structure)
        {
            if (isParking && ReferenceEquals(field, Extras.Additional) && _tree.Nodes[at].Place == Place.Item)
            {
                found.Add(Rule.ChildTwice, $"\"{NameOf(at + 1)}\" comes more than once, which the standard forbids");
            }

            CheckMembers(at, layout, isParking);
        }
    }

    // A known id is among them only if the length of its attributes does not fit.
    private void CheckUnknownComponents(Element list, string parentName, Layout layout)
    {
        foreach (int id in list.Items.Select(item => item[Extras.Id.Name].Int32!.Value))
        {
            if (layout.IndexOfChild(id) is >= 0 and int index)
            {
                found.Add(Rule.MalformedMessage, $"the attributes of \"{layout.Children[index].Name}\" are longer than it is");
            }
            else
            {
                found.Add(Rule.UnknownContent, $"\"{parentName}\" has the unknown component {id}, which was not checked");
            }
        }
    }

    private string NameOf(int node) => node == 0 ? "message" : _tree.Nodes[node].Field.Name;
}
