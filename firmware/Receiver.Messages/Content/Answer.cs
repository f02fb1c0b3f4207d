namespace Receiver.Messages.Content;

/// <summary>Whether something applies. To be safe, show a driver all that is not <see cref="No"/>.</summary>
public enum Answer
{
    /// <summary>It does not.</summary>
    No,

    /// <summary>It depends on something that is not known, such as a weight left out, a holiday or an unknown code.</summary>
    Maybe,

    /// <summary>It does.</summary>
    Yes,
}

/// <summary>Logic with three values.</summary>
internal static class Answers
{
    public static Answer Of(bool? holds) => holds switch { true => Answer.Yes, false => Answer.No, null => Answer.Maybe };

    public static Answer Not(Answer answer) => (Answer)(Answer.Yes - answer);

    public static Answer All(params IEnumerable<Answer> answers) => answers.Append(Answer.Yes).Min();

    public static Answer Any(params IEnumerable<Answer> answers) => answers.Append(Answer.No).Max();

    public static Answer IsGreater(long? value, long? than) => Of(value == null || than == null ? null : value > than);
}
