using FieldLab.Domain;

namespace FieldLab.Ingest.Asking;

/// <summary>Makes a doubt into a question, by trying each answer to say what it would give.</summary>
internal static class Previews
{
    /// <summary>A larger file would keep the question waiting too long.</summary>
    private const long LargestTried = 4 << 20;

    /// <summary>Beyond this size, an answer that leads to another question is followed no further.</summary>
    private const long LargestFollowed = 200_000;

    /// <summary>How many further questions are given their likeliest answer, to reach some totals.</summary>
    private const int MostFollowed = 3;

    /// <param name="read">Reads the file again, and gives its glance.</param>
    public static Question Of(DoubtException doubt, long size, ReadOptions options, Func<ReadOptions, string> read)
    {
        if (size > LargestTried)
        {
            return new Question(doubt.Problem.Message, doubt.Choices);
        }

        var answered = options with { IsRemembered = false };
        int mostFollowed = size > LargestFollowed ? 0 : MostFollowed;
        List<Choice> workable = [];
        foreach (var choice in doubt.Choices)
        {
            if (Outcome(choice, answered, mostFollowed, read) is { } outcome)
            {
                workable.Add(choice with { Text = $"{choice.Text}: {outcome}" });
            }
        }

        return new Question(doubt.Problem.Message, workable.Count > 0 ? workable : doubt.Choices);
    }

    /// <summary>The choices as one sentence, for a message that has no room for a list.</summary>
    public static string Remedy(Question question)
    {
        var choices = question.Choices.Select(
            (choice, index) => $"({index + 1}) {choice.Text} [{string.Join(' ', choice.Options.Select(Typed))}]"
        );
        return $"The file waits for an answer: {string.Join("; ", choices)}.";
    }

    /// <summary>A word as it is typed on a command line.</summary>
    public static string Typed(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "-_=.:".Contains(letter)) ? word : $"\"{word}\"";

    /// <summary>Null where the answer leaves the file unreadable.</summary>
    private static string? Outcome(Choice choice, ReadOptions options, int mostFollowed, Func<ReadOptions, string> read)
    {
        for (int followed = 0; followed <= mostFollowed; followed++)
        {
            options = AnswerWords.Apply(options, choice.Options);
            try
            {
                string glance = read(options);
                return followed == 0 ? glance : $"another question, then probably {glance}";
            }
            catch (DoubtException next)
            {
                choice = next.Choices[0];
            }
            catch (RefusedException)
            {
                return followed == 0 ? null : "more questions";
            }
        }

        return "more questions";
    }
}
