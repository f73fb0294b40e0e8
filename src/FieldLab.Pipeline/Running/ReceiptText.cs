using System.Text;
using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline.Answering;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Versions;

namespace FieldLab.Pipeline.Running;

/// <summary>The words of a receipt: what a crew can check at a glance, what it must do, and then the detail.</summary>
internal sealed class ReceiptText(PipelineFile pipeline, LedgerEntry entry)
{
    private const int MostColumnsListed = 60;

    private readonly StringBuilder text = new();

    private bool WasRead => entry.Status is FileStatus.Accepted or FileStatus.Rejected;

    /// <summary>The questions stand under a heading of their own.</summary>
    public List<Problem> ToFix =>
        field ??= [
            .. entry
                .Problems.Where(problem => problem.Severity != Severity.Note && !IsAQuestion(problem))
                .Where(problem => WasRead || !entry.File.Reading.Problems.Contains(problem))
                .OrderByDescending(problem => problem.Severity),
        ];

    public IEnumerable<string> Inferred =>
        Interpretation.Inferred.Select(one => $"{one.What}: {one.Value} ({one.Because.TrimEnd('.')})");

    /// <summary>
    /// The readers' sentences, but for those that the inferences and the list of columns say already.
    /// </summary>
    public IEnumerable<string> Understood =>
        entry.File.Reading.Understood.Where(sentence => !IsAnInference(sentence) && !SumsUpListedColumns(sentence));

    public IEnumerable<string> Notes =>
        entry
            .Problems.Where(problem => problem.Severity == Severity.Note)
            .Where(note => note.Remedy.Length > 0 || !IsAnInference(note.Message))
            .Select(note => note.ToString());

    private Interpretation Interpretation => entry.File.Reading.Interpretation;

    public string Whole()
    {
        text.Clear().AppendLine(entry.Name);
        if (WasRead && entry.Glance.Length > 0)
        {
            text.AppendLine(entry.Glance);
        }

        text.AppendLine().AppendLine(Headline());
        AddQuestions("Question", entry.Questions);
        AddQuestions("Question about an earlier version", entry.EarlierQuestions);
        Add("What to fix", ToFix.Select(problem => problem.ToString()));
        Add("What it does to the data", Account());
        if (entry.Reversals.Count > 0)
        {
            text.AppendLine().AppendLine("To decide otherwise, use FieldLab's web page or one of these commands");
            AddChoices(entry.Reversals);
        }

        Add("Answers that it follows", entry.Answers.Select(answer => Answers.Describe(answer, pipeline)));
        if (WasRead)
        {
            AddInterpretation();
        }

        text.AppendLine().AppendLine($"Received {Wording.Time(pipeline.Local(entry.File.Received))}");
        return text.AppendLine($"SHA-256 {entry.File.Version.Hash}").ToString();
    }

    private bool IsAQuestion(Problem problem) =>
        entry.Questions.Any(question => problem.Message.Contains(question.Text, StringComparison.Ordinal));

    private bool IsAnInference(string sentence) =>
        Interpretation.Inferred.Any(one =>
            sentence.Contains(one.Value) && (sentence.Contains(one.Because) || sentence.Contains("was inferred"))
        );

    private bool SumsUpListedColumns(string sentence) =>
        Interpretation.Columns.Count is > 0 and <= MostColumnsListed
        && sentence.Split(':')[0] is "Columns" or "Not used";

    private string Headline()
    {
        if (entry.Status == FileStatus.Accepted)
        {
            bool isClean = ToFix.Count + entry.Questions.Count + entry.EarlierQuestions.Count == 0;
            string next = isClean ? "There is nothing to fix." : "Please check the points below.";
            return $"ACCEPTED: {Wording.Count(entry.Rows, "record")} ({entry.Kinds}). {next}";
        }

        if (entry.Status != FileStatus.Rejected)
        {
            return $"{Names.Of(entry.Status).ToUpperInvariant()}: {entry.Reason}";
        }

        return entry.Questions.Count > 0
            ? "REJECTED for now: nothing in this version is used until someone answers, "
                + "on FieldLab's web page or with a command below."
            : "REJECTED: nothing in this version is used. "
                + "Fix the points below and save the file again under the same name.";
    }

    public IEnumerable<string> Account()
    {
        bool isTold = entry.Account.Any(line => line.StartsWith("Added:", StringComparison.Ordinal));
        if (entry.Status != FileStatus.Accepted || isTold)
        {
            return entry.Account;
        }

        return [$"Added: {new Tally(entry.RowsInUse).Describe()}. It replaces no other file.", .. entry.Account];
    }

    private void AddQuestions(string heading, IReadOnlyList<Question> questions)
    {
        foreach (var question in questions)
        {
            text.AppendLine().AppendLine(heading).AppendLine($"  {question.Text}");
            AddChoices(question.Choices);
        }
    }

    private void AddChoices(IReadOnlyList<Choice> choices)
    {
        foreach (var choice in choices)
        {
            string command = Answers.CommandFor(pipeline, entry.Name, choice.Options);
            text.AppendLine($"  - {choice.Text}").AppendLine($"      {command}");
        }
    }

    private void AddInterpretation()
    {
        var columns = Interpretation.Columns.Select(column =>
            $"{column.Heading}: {column.Role} ({column.Because.TrimEnd('.')})"
        );
        int unlisted = Interpretation.Columns.Count - MostColumnsListed;
        Add("Worked out, since the file does not say", Inferred);
        Add("Columns", unlisted > 0 ? columns.Take(MostColumnsListed).Append($"and {unlisted:N0} more") : columns);
        Add("What was understood", Understood);
        Add("Notes", Notes);
    }

    private void Add(string heading, IEnumerable<string> lines)
    {
        List<string> all = [.. lines];
        if (all.Count > 0)
        {
            text.AppendLine().AppendLine(heading);
            all.ForEach(line => text.AppendLine($"  - {line}"));
        }
    }
}
