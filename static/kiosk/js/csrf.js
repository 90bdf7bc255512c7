// A staff login in another tab renews the token, after this page was drawn.

export const csrfToken = () =>
  document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ??
  document.getElementById("leave").elements.csrfmiddlewaretoken.value;
