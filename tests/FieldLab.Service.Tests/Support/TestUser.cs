using FieldLab.Service.Tests.Support;

[assembly: AssemblyFixture(typeof(TestUser))]

// These tests spend much of their time waiting for a service, so more of them run at once than there are cores.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]

namespace FieldLab.Service.Tests.Support;

/// <summary>Keeps the passwords of whoever runs the tests out of them, and the tests' own out of their home.</summary>
public sealed class TestUser : IDisposable
{
    private readonly Scratch data = new();

    public TestUser()
    {
        Environment.SetEnvironmentVariable("XDG_DATA_HOME", data.Root);
        string[] secrets =
        [
            Secrets.PagePassword,
            Secrets.ManagerPassword,
            Secrets.MailPassword,
            Secrets.MailClientSecret,
            Secrets.CertificatePassword,
        ];
        Array.ForEach(secrets, variable => Environment.SetEnvironmentVariable(variable, null));
    }

    public void Dispose() => data.Dispose();
}
