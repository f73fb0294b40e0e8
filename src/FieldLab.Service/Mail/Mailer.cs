using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using FieldLab.Pipeline.Configuration;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using MailAddress = System.Net.Mail.MailAddress;

namespace FieldLab.Service.Mail;

/// <summary>A plain-text message.</summary>
/// <param name="Id">The same each time that it is sent, so that a mail program can drop a repeat after a crash.</param>
internal sealed record Letter(string Id, IReadOnlyList<MailAddress> To, string Subject, string Body)
{
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Of several unsent letters in one series, only the latest goes. Empty for a letter on its own.</summary>
    public string Series { get; init; } = "";
}

/// <summary>A recipient whom the server did not take, with its reply.</summary>
internal sealed record Rebuff(string Address, bool IsPermanent, string Reply);

/// <summary>Sends one letter by SMTP.</summary>
internal static class Mailer
{
    /// <summary>Under the 25 MB that many servers allow, once the files are encoded.</summary>
    private const long MostAttachedBytes = 15_000_000;

    private const int ImplicitTlsPort = 465;

    /// <summary>Mail travels in clear only within this machine. Elsewhere, a server without TLS is refused.</summary>
    public static SecureSocketOptions SecurityFor(MailSettings settings)
    {
        bool isTlsAtOnce = settings.Security is null
            ? settings.Port == ImplicitTlsPort
            : settings.Security == MailSecurity.Tls;
        if (isTlsAtOnce)
        {
            return SecureSocketOptions.SslOnConnect;
        }

        bool mayBeClear = settings.Security is null && MailSettings.IsLoopback(settings.Host);
        return mayBeClear ? SecureSocketOptions.None : SecureSocketOptions.StartTls;
    }

    /// <summary>Sends to those of the recipients that the server takes, and gives the others.</summary>
    /// <param name="secret">Gives a password by the name of its variable.</param>
    /// <exception cref="MailFailure">Nobody was sent it, as far as can be known.</exception>
    public static async Task<List<Rebuff>> Send(
        MailSettings settings,
        Letter letter,
        IReadOnlyList<string> recipients,
        Func<string, string?> secret,
        CancellationToken cancellation
    )
    {
        using var client = new Client { Timeout = (int)settings.Timeout.TotalMilliseconds };
        bool isConnected = false;
        try
        {
            using var message = Compose(settings, letter);
            string? proof = await PasswordOrToken(settings, secret, cancellation);
            if (settings.TrustedCertificates is { } trusted)
            {
                client.ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
                    IsVouchedFor(certificate, chain, errors, trusted);
            }

            await client.ConnectAsync(settings.Host, settings.Port, SecurityFor(settings), cancellation);
            isConnected = true;
            await SignIn(client, settings, proof, cancellation);
            var envelope = recipients.Select(address => new MailboxAddress("", address));
            await client.SendAsync(message, Mailbox(settings.From), envelope, cancellation);
        }
        catch (Exception) when (client.Rebuffs.Count == recipients.Count)
        {
            // Every recipient was turned away, and the rebuffs say why.
        }
        catch (Exception error) when (error is not MailFailure && !cancellation.IsCancellationRequested)
        {
            throw MailFailure.Of(error, settings, isConnected);
        }

        await SayGoodbye(client);
        return client.Rebuffs;
    }

    private static async Task<string?> PasswordOrToken(
        MailSettings settings,
        Func<string, string?> secret,
        CancellationToken cancellation
    )
    {
        if (settings.OAuth is { } oauth)
        {
            return await AccessTokens.Get(oauth, Required(Secrets.MailClientSecret), cancellation);
        }

        return settings.User is null ? null : Required(Secrets.MailPassword);

        string Required(string variable) =>
            secret(variable)
            ?? throw new MailFailure(
                MailFault.Setup,
                MailFailure.PlaceOf(settings),
                $"{variable} is not set",
                "Give it under \"Reports and mail\" in the settings, or set this environment variable for the service."
            );
    }

    /// <summary>Tries one mechanism, where MailKit would try each in turn and spend a failed sign-in on each.</summary>
    private static async Task SignIn(
        Client client,
        MailSettings settings,
        string? proof,
        CancellationToken cancellation
    )
    {
        if (proof is null)
        {
            return;
        }

        string user = settings.User ?? settings.From.Address;
        if (settings.OAuth is not null)
        {
            await client.AuthenticateAsync(new SaslMechanismOAuth2(user, proof), cancellation);
        }
        else if (client.AuthenticationMechanisms.Contains("PLAIN"))
        {
            await client.AuthenticateAsync(new SaslMechanismPlain(user, proof), cancellation);
        }
        else
        {
            await client.AuthenticateAsync(user, proof, cancellation);
        }
    }

    /// <summary>The server has the letter by now, so a failure here must not have it sent again.</summary>
    private static async Task SayGoodbye(Client client)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await client.DisconnectAsync(quit: true, patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>
    /// A private authority adds to those that the system trusts. The name and the dates must still be right.
    /// </summary>
    private static bool IsVouchedFor(
        X509Certificate? certificate,
        X509Chain? sent,
        SslPolicyErrors errors,
        string trusted
    )
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 presented)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.ImportFromPem(trusted);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        return chain.Build(presented);
    }

    private static MailboxAddress Mailbox(MailAddress address) => new(address.DisplayName, address.Address);

    private static MimeMessage Compose(MailSettings settings, Letter letter)
    {
        var body = new BodyBuilder { TextBody = letter.Body };
        long attached = 0;
        foreach (FileInfo file in letter.Files.Select(path => new FileInfo(path)).OrderBy(file => file.Length))
        {
            attached += file.Length;
            if (attached <= MostAttachedBytes)
            {
                body.Attachments.Add(file.FullName);
            }
            else
            {
                body.TextBody +=
                    $"\n\n{file.Name} is too large to send. It is in the reports folder and on FieldLab's web page.";
            }
        }

        string subject = string.Concat(letter.Subject.Select(c => char.IsControl(c) ? ' ' : c));
        return new MimeMessage([Mailbox(settings.From)], letter.To.Select(Mailbox), subject, body.ToMessageBody())
        {
            MessageId = $"{letter.Id}@fieldlab.invalid",
        };
    }

    /// <summary>Carries on past a recipient that the server does not take.</summary>
    private sealed class Client : SmtpClient
    {
        public List<Rebuff> Rebuffs { get; } = [];

        protected override void OnRecipientNotAccepted(
            MimeMessage message,
            MailboxAddress mailbox,
            SmtpResponse response
        ) =>
            Rebuffs.Add(
                new Rebuff(
                    mailbox.Address,
                    MailFailure.IsPermanent(response.StatusCode),
                    $"{(int)response.StatusCode} {response.Response.ReplaceLineEndings(" ").Trim().TrimEnd('.')}"
                )
            );
    }
}
