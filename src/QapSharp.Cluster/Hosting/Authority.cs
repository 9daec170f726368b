using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace QapSharp.Cluster;

/// <summary>The certificates that must have signed the other side's. Host names play no part.</summary>
internal sealed class Authority(string path)
{
    private readonly X509Certificate2Collection trusted = ReadAll(path);

    public string Path => path;

    /// <summary>Every certificate in a PEM file.</summary>
    public static X509Certificate2Collection ReadAll(string path)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (Exception error) when (IsAFault(error))
        {
            throw new InvalidInputException($"Cannot use the certificate {path}: {error.Message}", error);
        }

        return certificates.Count > 0
            ? certificates
            : throw new InvalidInputException($"{path} holds no certificate in PEM form.");
    }

    public static bool IsAFault(Exception error) =>
        error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>The <paramref name="links"/> are any intermediates that came with the certificate.</summary>
    public bool Trusts(X509Certificate2 candidate, X509Certificate2Collection? links)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(trusted);
        chain.ChainPolicy.ExtraStore.AddRange(links ?? []);
        return chain.Build(candidate);
    }
}
