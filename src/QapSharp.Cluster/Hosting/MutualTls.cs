using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace QapSharp.Cluster;

/// <summary>This process's certificate, and the authority that must have signed the other side's. Host names play no part.</summary>
internal sealed class MutualTls
{
    private readonly X509Certificate2 certificate;
    private readonly X509Certificate2Collection authorities = [];

    /// <summary>All files are PEM. Without an authority, the certificate is its own: a self-signed one that all sides share.</summary>
    public MutualTls(string certificatePath, string? keyPath, string? authorityPath)
    {
        string reading = keyPath is null ? certificatePath : $"{certificatePath} with the key {keyPath}";
        try
        {
            // Windows cannot use a key that was never stored, hence the round trip.
            using var loaded = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            certificate = X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
            authorities.ImportFromPemFile(reading = authorityPath ?? certificatePath);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot use the certificate {reading}: {error.Message}", error);
        }

        if (!IsTrusted(certificate))
        {
            throw new InvalidInputException($"The certificate {certificatePath} is out of date, or is not signed by {authorityPath ?? "itself. Name its authority with --tls-ca"}.");
        }
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.ClientCertificateMode = options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (remote, _, _) => remote is not null && IsTrusted(remote);
        options.OnAuthenticateAsClient = (_, settings) => settings.TargetHost = "qap";
    }

    private bool IsTrusted(X509Certificate2 candidate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(candidate);
    }
}
