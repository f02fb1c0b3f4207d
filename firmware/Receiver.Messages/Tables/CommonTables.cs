namespace Receiver.Messages.Tables;

/// <summary>The tables that all applications share, ISO/TS 18234-7 A.4.4 and B.6.3.</summary>
internal static class CommonTables
{
    // typ001
    public static readonly CodeTable Language = new("language", """
        0 unknown; 1 Afar; 2 Abkhazian; 3 Avestan; 4 Afrikaans; 5 Akan; 6 Amharic; 7 Aragonese; 8 Arabic; 9 Assamese;
        10 Avaric; 11 Aymara; 12 Azerbaijani; 13 Bashkir; 14 Belarusian; 15 Bulgarian; 16 Bihari; 17 Bislama; 18 Bambara;
        19 Bengali; 20 Tibetan; 21 Breton; 22 Bosnian; 23 Catalan; 24 Chechen; 25 Chamorro; 26 Corsican; 27 Cree; 28 Czech;
        29 Church Slavic; 30 Chuvash; 31 Welsh; 32 Danish; 33 German; 34 Divehi; 35 Dzongkha; 36 Ewe; 37 Greek; 38 English;
        39 Esperanto; 40 Spanish; 41 Estonian; 42 Basque; 43 Persian; 44 Fulah; 45 Finnish; 46 Fijian; 47 Faroese; 48 French;
        49 Western Frisian; 50 Irish; 51 Scottish Gaelic; 52 Galician; 53 Guaraní; 54 Gujarati; 55 Manx; 56 Hausa; 57 Hebrew;
        58 Hindi; 59 Hiri Motu; 60 Croatian; 61 Haitian; 62 Hungarian; 63 Armenian; 64 Herero; 65 Interlingua; 66 Indonesian;
        67 Interlingue; 68 Igbo; 69 Sichuan Yi; 70 Inupiaq; 71 Ido; 72 Icelandic; 73 Italian; 74 Inuktitut; 75 Japanese;
        76 Javanese; 77 Georgian; 78 Kongo; 79 Kikuyu; 80 Kuanyama; 81 Kazakh; 82 Kalaallisut; 83 Khmer; 84 Kannada; 85 Korean;
        86 Kanuri; 87 Kashmiri; 88 Kurdish; 89 Komi; 90 Cornish; 91 Kirghiz; 92 Latin; 93 Luxembourgish; 94 Ganda;
        95 Limburgish; 96 Lingala; 97 Lao; 98 Lithuanian; 99 Luba-Katanga; 100 Latvian; 101 Malagasy; 102 Marshallese;
        103 Maori; 104 Macedonian; 105 Malayalam; 106 Mongolian; 107 Moldavian; 108 Marathi; 109 Malay; 110 Maltese;
        111 Burmese; 112 Nauru; 113 Norwegian Bokmål; 114 North Ndebele; 115 Nepali; 116 Ndonga; 117 Dutch;
        118 Norwegian Nynorsk; 119 Norwegian; 120 South Ndebele; 121 Navajo; 122 Chichewa; 123 Occitan; 124 Ojibwa; 125 Oromo;
        126 Oriya; 127 Ossetian; 128 Panjabi; 129 Pali; 130 Polish; 131 Pashto; 132 Portuguese; 133 Quechua; 134 Raeto-Romance;
        135 Kirundi; 136 Romanian; 137 Russian; 138 Kinyarwanda; 139 Sanskrit; 140 Sardinian; 141 Sindhi; 142 Northern Sami;
        143 Sango; 144 Serbo-Croatian; 145 Sinhalese; 146 Slovak; 147 Slovenian; 148 Samoan; 149 Shona; 150 Somali;
        151 Albanian; 152 Serbian; 153 Swati; 154 Southern Sotho; 155 Sundanese; 156 Swedish; 157 Swahili; 158 Tamil;
        159 Telugu; 160 Tajik; 161 Thai; 162 Tigrinya; 163 Turkmen; 164 Tagalog; 165 Tswana; 166 Tonga; 167 Turkish;
        168 Tsonga; 169 Tatar; 170 Twi; 171 Tahitian; 172 Uighur; 173 Ukrainian; 174 Urdu; 175 Uzbek; 176 Venda;
        177 Vietnamese; 178 Volapük; 179 Walloon; 180 Wolof; 181 Xhosa; 182 Yiddish; 183 Yoruba; 184 Zhuang; 185 Chinese;
        186 Zulu
        """);

    // typ001, as ISO 639-1 codes
    public static readonly CodeTable LanguageTag = new("language", """
        1 aa; 2 ab; 3 ae; 4 af; 5 ak; 6 am; 7 an; 8 ar; 9 as; 10 av; 11 ay; 12 az; 13 ba; 14 be; 15 bg; 16 bh; 17 bi; 18 bm;
        19 bn; 20 bo; 21 br; 22 bs; 23 ca; 24 ce; 25 ch; 26 co; 27 cr; 28 cs; 29 cu; 30 cv; 31 cy; 32 da; 33 de; 34 dv; 35 dz;
        36 ee; 37 el; 38 en; 39 eo; 40 es; 41 et; 42 eu; 43 fa; 44 ff; 45 fi; 46 fj; 47 fo; 48 fr; 49 fy; 50 ga; 51 gd; 52 gl;
        53 gn; 54 gu; 55 gv; 56 ha; 57 he; 58 hi; 59 ho; 60 hr; 61 ht; 62 hu; 63 hy; 64 hz; 65 ia; 66 id; 67 ie; 68 ig; 69 ii;
        70 ik; 71 io; 72 is; 73 it; 74 iu; 75 ja; 76 jv; 77 ka; 78 kg; 79 ki; 80 kj; 81 kk; 82 kl; 83 km; 84 kn; 85 ko; 86 kr;
        87 ks; 88 ku; 89 kv; 90 kw; 91 ky; 92 la; 93 lb; 94 lg; 95 li; 96 ln; 97 lo; 98 lt; 99 lu; 100 lv; 101 mg; 102 mh;
        103 mi; 104 mk; 105 ml; 106 mn; 107 mo; 108 mr; 109 ms; 110 mt; 111 my; 112 na; 113 nb; 114 nd; 115 ne; 116 ng; 117 nl;
        118 nn; 119 no; 120 nr; 121 nv; 122 ny; 123 oc; 124 oj; 125 om; 126 or; 127 os; 128 pa; 129 pi; 130 pl; 131 ps; 132 pt;
        133 qu; 134 rm; 135 rn; 136 ro; 137 ru; 138 rw; 139 sa; 140 sc; 141 sd; 142 se; 143 sg; 144 sh; 145 si; 146 sk; 147 sl;
        148 sm; 149 sn; 150 so; 151 sq; 152 sr; 153 ss; 154 st; 155 su; 156 sv; 157 sw; 158 ta; 159 te; 160 tg; 161 th; 162 ti;
        163 tk; 164 tl; 165 tn; 166 to; 167 tr; 168 ts; 169 tt; 170 tw; 171 ty; 172 ug; 173 uk; 174 ur; 175 uz; 176 ve; 177 vi;
        178 vo; 179 wa; 180 wo; 181 xh; 182 yi; 183 yo; 184 za; 185 zh; 186 zu
        """);

    // typ002
    public static readonly CodeTable SpecialDay = new("special day", """
        0 unknown; 1 weekdays; 2 weekends; 3 holiday; 4 public holiday; 5 religious holiday; 6 federal holiday;
        7 regional holiday; 8 national holiday; 9 school days; 10 every day
        """);

    // typ003
    public static readonly CodeTable Currency = new("currency", """
        0 unknown; 1 AED; 2 AFA; 3 ALL; 4 AMD; 5 ANG; 6 AOA; 7 ARS; 8 AUD; 9 AWG; 10 AZM; 11 BAM; 12 BBD; 13 BDT; 14 BGN;
        15 BHD; 16 BIF; 17 BMD; 18 BND; 19 BOB; 20 BRL; 21 BSD; 22 BTN; 23 BWP; 24 BYR; 25 BZD; 26 CAD; 27 CDF; 28 CHF; 29 CLP;
        30 CNY; 31 COP; 32 CRC; 33 CSD; 34 CUP; 35 CVE; 36 CYP; 37 CZK; 38 DJF; 39 DKK; 40 DOP; 41 DZD; 42 EEK; 43 EGP; 44 ERN;
        45 ETB; 46 EUR; 47 FJD; 48 FKP; 49 GBP; 50 GEL; 51 GGP; 52 GHC; 53 GIP; 54 GMD; 55 GNF; 56 GTQ; 57 GYD; 58 HKD; 59 HNL;
        60 HRK; 61 HTG; 62 HUF; 63 IDR; 64 ILS; 65 IMP; 66 INR; 67 IQD; 68 IRR; 69 ISK; 70 JEP; 71 JMD; 72 JOD; 73 JPY; 74 KES;
        75 KGS; 76 KHR; 77 KMF; 78 KPW; 79 KRW; 80 KWD; 81 KYD; 82 KZT; 83 LAK; 84 LBP; 85 LKR; 86 LRD; 87 LSL; 88 LTL; 89 LVL;
        90 LYD; 91 MAD; 92 MDL; 93 MGA; 94 MKD; 95 MMK; 96 MNT; 97 MOP; 98 MRO; 99 MTL; 100 MUR; 101 MVR; 102 MWK; 103 MXN;
        104 MYR; 105 MZM; 106 NAD; 107 NGN; 108 NIO; 109 NOK; 110 NPR; 111 NZD; 112 OMR; 113 PAB; 114 PEN; 115 PGK; 116 PHP;
        117 PKR; 118 PLN; 119 PYG; 120 QAR; 121 ROL; 122 RUR; 123 RWF; 124 SAR; 125 SBD; 126 SCR; 127 SDD; 128 SEK; 129 SGD;
        130 SHP; 131 SIT; 132 SKK; 133 SLL; 134 SOS; 135 SPL; 136 SRD; 137 STD; 138 SVC; 139 SYP; 140 SZL; 141 THB; 142 TJS;
        143 TMM; 144 TND; 145 TOP; 146 TRL; 147 TTD; 148 TVD; 149 TWD; 150 TZS; 151 UAH; 152 UGX; 153 USD; 154 UYU; 155 UZS;
        156 VEB; 157 VND; 158 VUV; 159 WST; 160 XAF; 161 XAG; 162 XAU; 163 XCD; 164 XDR; 165 XOF; 166 XPD; 167 XPF; 168 XPT;
        169 YER; 170 ZAR; 171 ZMK; 172 ZWD; 255 undefined
        """);

    // typ006
    public static readonly CodeTable Orientation = new("orientation", """
        0 unknown compass orientation; 1 north; 2 north-east; 3 east; 4 south-east; 5 south; 6 south-west; 7 west;
        8 north-west
        """);

    // typ007
    public static readonly CodeTable Priority = new("priority", "0 undefined; 1 low; 2 medium; 3 high");

    // mmc001
    public static readonly CodeTable PartType = new("part type", "1 mandatory; 2 additional");

    // mmc002
    public static readonly CodeTable UpdateMode = new("update mode", """
        1 replaceTopLevel; 2 replaceAttributesWhileKeepingStructure; 3 addInformation
        """);
}
