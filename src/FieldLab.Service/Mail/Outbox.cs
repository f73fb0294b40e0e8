using System.Net.Mail;
using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Storage;

namespace FieldLab.Service.Mail;

/// <summary>
/// The letters that some recipient still lacks, kept in the store, and when each is tried again. It follows RFC 5321:
/// what a server refuses for good is not repeated (4.2.1), and what it puts off waits half an hour or more (4.5.4.1).
/// </summary>
/// <param name="secret">Gives a password by the name of its variable.</param>
internal sealed class Outbox(Store store, PipelineFile pipeline, MailStanding standing, Func<string, string?> secret)
{
    private const string Shelf = "(outbox)";
    private const string Unit = "letters";

    /// <summary>An administrator may mend the server's side without FieldLab's settings changing.</summary>
    private static readonly TimeSpan SetupRetry = TimeSpan.FromDays(1);

    private readonly MailSettings mail = pipeline.Mail!;
    private readonly List<Queued> queue = store.Results.Summaries<List<Queued>>(Shelf).GetValueOrDefault(Unit) ?? [];

    public void Post(Letter letter)
    {
        queue.RemoveAll(queued =>
            queued.Id == letter.Id || (letter.Series.Length > 0 && queued.Series == letter.Series)
        );
        queue.Add(Queued.Of(letter, pipeline.UtcNow));
        Save();
    }

    /// <summary>Tries each letter that is due.</summary>
    /// <param name="mailed">Told the subject of each that has gone, and to how many, once the store knows it.</param>
    public async Task Deliver(Action<string, int> mailed, CancellationToken cancellation)
    {
        foreach (var queued in queue.ToList())
        {
            var now = pipeline.UtcNow;
            if (now >= queued.NextTry && now >= standing.HeldUntil)
            {
                var (left, reached) = await Try(queued, cancellation);
                Replace(queued, left);
                if (reached > 0)
                {
                    mailed(queued.Subject, reached);
                }
            }
        }
    }

    /// <summary>Gives what is left of the letter to send, if any, and how many it reached.</summary>
    private async Task<(Queued? Left, int Reached)> Try(Queued queued, CancellationToken cancellation)
    {
        try
        {
            var rebuffs = await Mailer.Send(mail, queued.ToLetter(), queued.Waiting, secret, cancellation);
            NoteServerWorks();
            List<string> reached = [.. queued.Waiting.Except(rebuffs.Select(rebuff => rebuff.Address))];
            reached.ForEach(address => standing.Undelivered.Remove(address));
            rebuffs.ForEach(rebuff => standing.Undelivered[rebuff.Address] = Describe(rebuff, reached.Count));
            var putOff = rebuffs.Where(rebuff => !rebuff.IsPermanent).Select(rebuff => rebuff.Address);
            return (PutOff(queued, [.. putOff]), reached.Count);
        }
        catch (MailFailure failure) when (failure.Fault is MailFault.LetterRefused or MailFault.LetterPutOff)
        {
            NoteServerWorks();
            NoteUndelivered(
                queued,
                failure.Problem with
                {
                    Message = $"\"{queued.Subject}\": {failure.Problem.Message}",
                }
            );
            return (failure.Fault == MailFault.LetterPutOff ? PutOff(queued, queued.Waiting) : null, 0);
        }
        catch (MailFailure failure)
        {
            Hold(failure);
            return (UnlessTooOld(queued), 0);
        }
    }

    private Problem Describe(Rebuff rebuff, int others)
    {
        string rest = others > 0 ? " The others were sent theirs." : "";
        return new Problem(
            Severity.Error,
            MailFailure.PlaceOf(mail),
            $"Mail to {rebuff.Address} was {(rebuff.IsPermanent ? "refused" : "put off")} ({rebuff.Reply}).{rest}",
            rebuff.IsPermanent ? "Correct or remove this address in the pipeline file." : "FieldLab will try it again."
        );
    }

    private void NoteServerWorks()
    {
        standing.ServerTrouble = null;
        standing.Failures.Clear();
    }

    private void NoteUndelivered(Queued queued, Problem problem)
    {
        foreach (string address in queued.Waiting)
        {
            standing.Undelivered[address] = problem;
        }
    }

    /// <summary>
    /// A fault of the server or the account holds every letter, so that each does not try in its turn.
    /// </summary>
    private void Hold(MailFailure failure)
    {
        int failures = standing.Failures.GetValueOrDefault(failure.Fault) + 1;
        standing.Failures[failure.Fault] = failures;
        var wait = failure.Fault switch
        {
            MailFault.Setup => SetupRetry,
            MailFault.Unreachable => WaitToReconnect(failures),
            _ => WaitAfter(failures),
        };
        standing.HeldUntil = pipeline.UtcNow + wait;
        string next =
            failure.Fault == MailFault.Setup
                ? "FieldLab tries again when the mail settings change or it is restarted, and otherwise once a day."
                : "FieldLab will try again.";
        standing.ServerTrouble = failure.Problem with { Remedy = $"{failure.Problem.Remedy} {next}".Trim() };
    }

    /// <summary>Two more tries in the first hour, and then one every two hours.</summary>
    private TimeSpan WaitAfter(int failures) => failures <= 2 ? mail.Retry : 4 * mail.Retry;

    /// <summary>
    /// A server that could not be reached may only be restarting, so the wait starts short and doubles.
    /// </summary>
    private TimeSpan WaitToReconnect(int failures)
    {
        double seconds = pipeline.Service.Rescan.TotalSeconds * Math.Pow(2, failures - 1);
        return TimeSpan.FromSeconds(Math.Min(seconds, mail.Retry.TotalSeconds));
    }

    private Queued? PutOff(Queued queued, IReadOnlyList<string> waiting)
    {
        int failures = queued.Failures + 1;
        var later = queued with
        {
            Waiting = waiting,
            Failures = failures,
            NextTry = pipeline.UtcNow + WaitAfter(failures),
        };
        return waiting.Count == 0 ? null : UnlessTooOld(later);
    }

    private Queued? UnlessTooOld(Queued queued)
    {
        if (pipeline.UtcNow - queued.Posted < mail.GiveUpAfter)
        {
            return queued;
        }

        string message =
            $"\"{queued.Subject}\" could not be sent to {Wording.List(queued.Waiting)} in "
            + $"{mail.GiveUpAfter.TotalDays:0.#} days, and was given up.";
        NoteUndelivered(queued, new Problem(Severity.Error, MailFailure.PlaceOf(mail), message));
        return null;
    }

    private void Replace(Queued queued, Queued? left)
    {
        int index = queue.IndexOf(queued);
        queue.RemoveAt(index);
        if (left is not null)
        {
            queue.Insert(index, left);
        }

        Save();
    }

    private void Save() => store.Results.Put(Shelf, Unit, queue);

    /// <param name="To">Every recipient, with any name, for the letter's heading.</param>
    /// <param name="Waiting">The addresses that have neither been sent it nor been refused.</param>
    private sealed record Queued(
        string Id,
        string Series,
        IReadOnlyList<string> To,
        IReadOnlyList<string> Waiting,
        string Subject,
        string Body,
        IReadOnlyList<string> Files,
        DateTime Posted
    )
    {
        public int Failures { get; init; }

        public DateTime NextTry { get; init; }

        public static Queued Of(Letter letter, DateTime now) =>
            new(
                letter.Id,
                letter.Series,
                [.. letter.To.Select(to => to.ToString())],
                [.. letter.To.Select(to => to.Address).Distinct(StringComparer.OrdinalIgnoreCase)],
                letter.Subject,
                letter.Body,
                letter.Files,
                now
            );

        public Letter ToLetter() =>
            new(Id, [.. To.Select(to => new MailAddress(to))], Subject, Body) { Files = [.. Files.Where(File.Exists)] };
    }
}
